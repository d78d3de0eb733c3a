; An automaton as a loop, whose next state comes from ASSOC of an unknown symbol.
(DEFINE
  (RUN (LAMBDA (P X)
    (PROG (Q)
      (SETQ Q (CAAR P))
      (WHILE (AND X Q)
        (SETQ Q (CDR (ASSOC (CAR X) (CDDR (ASSOC Q P)))))
        (SETQ X (CDR X)))
      (RETURN (CADR (ASSOC Q P)))))))
(SETQ INPUTS '(NIL (A B) (A A B A B) (B A) (C) A))
(SETQ PROGRAMS '(((S NIL (A . U) (B . S)) (U NIL (A . U) (B . V)) (V T (A . U) (B . S)))))
