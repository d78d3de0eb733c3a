; A tape language with nested loops, whose helpers assign their caller's variables.
(DEFINE
  (RUN (LAMBDA (P X) (PROG (L R) (DO P) (RETURN X))))
  (DO (LAMBDA (C) (MAPC C 'ONE)))
  (ONE (LAMBDA (I)
    (COND ((EQ I '+) (SETQ X (ADD1 X)))
          ((EQ I '-) (SETQ X (SUB1 X)))
          ((EQ I '>) (SETQ L (CONS X L)) (SETQ X (OR (CAR R) 0)) (SETQ R (CDR R)))
          ((EQ I '<) (SETQ R (CONS X R)) (SETQ X (OR (CAR L) 0)) (SETQ L (CDR L)))
          (T (WHILE (NOT (ZEROP X)) (DO I)))))))
(SETQ INPUTS '(0 1 5 A))
(SETQ PROGRAMS '(((- > + + <) >) ((- > + + + (- > + + <) <) > >) ((- (- > + <) >) <)))
