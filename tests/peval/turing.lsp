; The Turing machine of numbered instructions.
(DEFINE
  (RUN (LAMBDA (P X)
    (PROG (Q LEFT I)
      (SETQ Q P)
     LOOP
      (COND ((NULL Q) (RETURN X)))
      (SETQ I (CDAR Q))
      (SETQ Q (CDR Q))
      (COND ((EQ (CAR I) 'RIGHT) (SETQ LEFT (CONS (SCAN X) LEFT)) (SETQ X (CDR X)))
            ((EQ (CAR I) 'LEFT) (SETQ X (CONS (SCAN LEFT) X)) (SETQ LEFT (CDR LEFT)))
            ((EQ (CAR I) 'WRITE) (SETQ X (CONS (CADR I) (CDR X))))
            ((EQ (CAR I) 'GOTO) (SETQ Q (FIND (CADR I) P)))
            ((EQ (CADR I) (SCAN X)) (SETQ Q (FIND (CADDDR I) P))))
      (GO LOOP))))
  (SCAN (LAMBDA (L) (COND (L (CAR L)) (T 'B))))
  (FIND (LAMBDA (N P) (COND ((EQ N (CAAR P)) P) (T (FIND N (CDR P)))))))
(SETQ INPUTS '((0) (1 1 0 1 0 1) (1 1 1 1 0)))
(SETQ PROGRAMS
  '(((0 IF 0 GOTO 3) (1 RIGHT) (2 GOTO 0) (3 WRITE 1))
    ((0 IF B GOTO 3) (1 RIGHT) (2 GOTO 0) (3 LEFT) (4 IF B GOTO 7) (5 WRITE 0) (6 GOTO 3) (7 RIGHT))))
