; The lambda calculus with numbers, whose closures are lists.
(DEFINE
  (RUN (LAMBDA (P X) (EV P (LIST (CONS 'X X)))))
  (EV (LAMBDA (E A)
    (COND ((NUMBERP E) E)
          ((ATOM E) (CDR (ASSOC E A)))
          ((EQ (CAR E) 'FN) (LIST (CADR E) (CADDR E) A))
          ((EQ (CAR E) '+) (PLUS (EV (CADR E) A) (EV (CADDR E) A)))
          ((EQ (CAR E) 'IF0) (COND ((ZEROP (EV (CADR E) A)) (EV (CADDR E) A)) (T (EV (CADDDR E) A))))
          (T (AP (EV (CAR E) A) (EV (CADR E) A))))))
  (AP (LAMBDA (F V) (EV (CADR F) (CONS (CONS (CAR F) V) (CADDR F))))))
(SETQ INPUTS '(0 1 5 A))
(SETQ PROGRAMS
  '((((FN F (FN Y (F (F Y)))) (FN Z (+ Z X))) 1)
    (((FN F (F F)) (FN S (FN N (IF0 N 0 (+ N ((S S) (+ N -1))))))) X)))
