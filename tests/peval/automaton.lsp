; A finite automaton, from rows (state accepts (symbol . state)...).
(DEFINE
  (RUN (LAMBDA (P X) (STEP (CAAR P) X P)))
  (STEP (LAMBDA (Q X P)
    (COND ((NULL Q) NIL)
          ((NULL X) (CADR (ASSOC Q P)))
          (T (STEP (MOVE (CAR X) (CDDR (ASSOC Q P))) (CDR X) P)))))
  (MOVE (LAMBDA (C L)
    (COND ((NULL L) NIL) ((EQ C (CAAR L)) (CDAR L)) (T (MOVE C (CDR L)))))))
(SETQ INPUTS '(NIL (A B) (A A B A B) (B A) (1 1 0) (1 0 0 1) (1 0 1) (C) A))
(SETQ PROGRAMS
  '(((S NIL (A . U) (B . S)) (U NIL (A . U) (B . V)) (V T (A . U) (B . S)))
    ((0 T (0 . 0) (1 . 1)) (1 NIL (0 . 2) (1 . 0)) (2 NIL (0 . 1) (1 . 2)))))
