; LISP 1.5's PROG, with RPLACD on an association list and APPLY for built-ins.
(DEFINE
  (RUN (LAMBDA (P X)
    (FROM (CDDR P) (CONS (CONS 'N X) (MAPCAR (CADR P) 'LIST)))))
  (FROM (LAMBDA (L A) (AND L (OBEY (CAR L) (CDR L) A))))
  (OBEY (LAMBDA (S L A)
    (COND ((ATOM S) (FROM L A))
          ((EQ (CAR S) 'GO) (FROM (MEMQ (CADR S) P) A))
          ((EQ (CAR S) 'RETURN) (EV (CADR S) A))
          ((EQ (CAR S) 'SETQ) (RPLACD (ASSOC (CADR S) A) (EV (CADDR S) A)) (FROM L A))
          ((EV (CAADR S) A) (OBEY (CADADR S) L A))
          (T (FROM L A)))))
  (EV (LAMBDA (E A)
    (COND ((ATOM E) (CDR (ASSOC E A)))
          (T (APPLY (CAR E) (MAPCAR (CDR E) '(LAMBDA (E) (EV E A)))))))))
(SETQ INPUTS '(NIL (A B C) A))
(SETQ PROGRAMS
  '((PROG (U V) (SETQ U N)
     L (COND ((NULL U) (RETURN V))) (SETQ V (CONS (CAR U) V)) (SETQ U (CDR U)) (GO L))))
