; Labelled statements over a store that RPLACD changes, as in LISP 1.5's PROG.
(DEFINE
  (RUN (LAMBDA (P X)
    (PROG (L S A)
      (SETQ A (CONS (CONS 'X X) (MAPCAR (CAR P) '(LAMBDA (V) (CONS V 0)))))
      (SETQ L (CDR P))
      (WHILE L
        (SETQ S (CAR L))
        (SETQ L (CDR L))
        (COND ((ATOM S))
              ((EQ (CAR S) 'SET) (RPLACD (ASSOC (CADR S) A) (EV (CADDR S))))
              ((EQ (CAR S) 'IF) (AND (EV (CADR S)) (SETQ L (MEMBER (CADDR S) P))))
              ((EQ (CAR S) 'GOTO) (SETQ L (MEMBER (CADR S) P)))
              ((EQ (CAR S) 'END) (RETURN (EV (CADR S)))))))))
  (EV (LAMBDA (E)
    (COND ((NUMBERP E) E)
          ((ATOM E) (CDR (ASSOC E A)))
          ((EQ (CAR E) '+) (PLUS (EV (CADR E)) (EV (CADDR E))))
          ((EQ (CAR E) '<) (LESSP (EV (CADR E)) (EV (CADDR E))))))))
(SETQ INPUTS '(0 1 4 20 A))
(SETQ PROGRAMS
  '(((I S) TOP (IF (< X I) OUT) (SET S (+ S I)) (SET I (+ I 1)) (GOTO TOP) OUT (END S))))
