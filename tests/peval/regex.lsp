; Regular expressions, matched with a list of what is still to come.
(DEFINE
  (RUN (LAMBDA (P X) (TRY (LIST P) X)))
  (TRY (LAMBDA (K X)
    (COND ((NULL K) (NULL X))
          ((ATOM (CAR K)) (AND X (EQ (CAR X) (CAR K)) (TRY (CDR K) (CDR X))))
          ((EQ (CAAR K) 'SEQ) (TRY (APPEND (CDAR K) (CDR K)) X))
          ((EQ (CAAR K) 'ALT)
           (OR (TRY (CONS (CADAR K) (CDR K)) X) (TRY (CONS (CADDAR K) (CDR K)) X)))
          (T (OR (TRY (CDR K) X) (TRY (CONS (CADAR K) K) X)))))))
(SETQ INPUTS '(NIL (A B B) (A B A B B) (A B) (A C) (A B C B C D)))
(SETQ PROGRAMS '((SEQ (STAR (ALT A B)) A B B) (SEQ A (STAR (SEQ B C)) (ALT D C))))
