; Ito and Tamura's symbolic interpreter: a function's example sequences.
;
;   [E-VAL-SEQ 'FACT '(FACT) 3]   prints   ( 1 , 1 , 2 , 6 , ... )
;
; The arguments are a function in pure LISP, the functions to unfold, and how
; deep. The generators are I- (as computed) and E- (simplified) each of
; EXPAND-FN, VAL-TABLE, DOT-SEQ and VAL-SEQ. See also I-EXPAND, S-EVALQUOTE
; and S-SIMPLIFY. (LOADFNS EXAMPLES-PAPER) has the paper's functions. The
; paper lists only the evaluator, so the rest is a reconstruction.

(LOADFNS EXAMPLES-EVAL)
(LOADFNS EXAMPLES-RULES)
(LOADFNS EXAMPLES-CASES)
(LOADFNS EXAMPLES-TABLES)
(LOADFNS EXAMPLES-PRINT)

; (S-EVALQUOTE 'f '(form...) '(function...) count) applies f to the forms
; symbolically, and returns a form. It unfolds the listed functions, count
; calls deep, and computes only built-ins whose arguments are constants.
(DEFINE (S-EVALQUOTE (LAMBDA (NAME INPUTS FNS COUNT)
  (EX-NEED-LIST INPUTS)
  (EX-START NIL
    '(EX-CALL (COND ((AND (ATOM NAME) (EX-LISTED NAME) (GREATERP COUNT 0)) (GETD NAME))
                    (T NAME))
              (EX-MAP INPUTS 'EX-EVAL))))))

; (S-SIMPLIFY 'form) returns the form with its conditionals, arithmetic and
; list functions simplified. Its variables are unknowns.
(DEFINE (S-SIMPLIFY (LAMBDA (NAME)
  ((LAMBDA (COUNT FNS) (EX-START 'E '(EX-EXPANSION '(EX-EVAL NAME)))) 0))))

; (I-EXPAND 'f '(form...) '(function...) count) prints the expansion of f on
; those arguments. Other functions are expanded in the places that call them.
(DEFINE (I-EXPAND (LAMBDA (NAME ARGS FNS COUNT)
  (EX-NEED-LIST ARGS)
  (EX-REPORT 'I
    '(PROGN (OR (EQ (EX-LENGTH ARGS) (EX-LENGTH INPUTS))
                (ERROR NAME 'NEEDS% A% FORM% FOR% EACH% OF INPUTS))
            (SETQ INPUTS ARGS)
            (SETQ PLAIN (SETQ NEST NAME))
            (EX-SAY-EXPANSION))))))

; (I-EXPAND-FN 'f '(function...) count) prints the expansion of f, as one
; conditional.
(DEFINE (I-EXPAND-FN (LAMBDA (NAME FNS COUNT)
  (EX-REPORT 'I '(EX-SAY-EXPANSION)))))

; (E-EXPAND-FN 'f '(function...) count) prints the expansion of f, with its
; results simplified.
(DEFINE (E-EXPAND-FN (LAMBDA (NAME FNS COUNT)
  (EX-REPORT 'E '(EX-SAY-EXPANSION)))))

; (I-VAL-TABLE 'f '(function...) count) prints the inputs that solve the
; tests of f, each with its computation: x=3 -> 1*1*2*3.
(DEFINE (I-VAL-TABLE (LAMBDA (NAME FNS COUNT)
  (EX-REPORT 'I '(EX-TABLE)))))

; (E-VAL-TABLE 'f '(function...) count) prints the inputs that solve the
; tests of f, each with its value: x=3 -> 6.
(DEFINE (E-VAL-TABLE (LAMBDA (NAME FNS COUNT)
  (EX-REPORT 'E '(EX-TABLE)))))

; (I-VAL-SEQ 'f '(function...) count) prints the computations of
; I-VAL-TABLE as a sequence.
(DEFINE (I-VAL-SEQ (LAMBDA (NAME FNS COUNT)
  (EX-REPORT 'I '(EX-TABLE T)))))

; (E-VAL-SEQ 'f '(function...) count) prints the values of E-VAL-TABLE
; as a sequence.
(DEFINE (E-VAL-SEQ (LAMBDA (NAME FNS COUNT)
  (EX-REPORT 'E '(EX-TABLE T)))))

; (I-DOT-SEQ 'f '(function...) count) prints f as one chain with dots in
; it, such as 1*1*2*...*(x-1)*x, or says that it finds none.
(DEFINE (I-DOT-SEQ (LAMBDA (NAME FNS COUNT)
  (EX-REPORT 'I '(EX-SAY-DOTS)))))

; (E-DOT-SEQ 'f '(function...) count) is I-DOT-SEQ with each member of the
; chain simplified.
(DEFINE (E-DOT-SEQ (LAMBDA (NAME FNS COUNT)
  (EX-REPORT 'E '(EX-SAY-DOTS)))))

; (EX-START level form) checks FNS and COUNT, and runs the form with the
; variables of the evaluator bound.
(DEFINE (EX-START (LAMBDA (LEVEL FORM)
  (EX-NEED-LIST FNS)
  (OR (AND (NUMBERP COUNT) (LESSP -1 COUNT) (LESSP COUNT 100))
      (ERROR 'THE% COUNT% MUST% BE% FROM% 0% TO% 99,% NOT COUNT))
  (PROG (ENV LABELS VALUES AGAIN FUEL CUT FAILED FACTS NEST FORKS LIMIT
         SOLVING UNSOLVED)
    (SETQ LIMIT (EX-PLUS 32 COUNT COUNT COUNT))
    (RETURN (EVAL FORM))))))

; (EX-NEED-LIST x) is an error unless x is a list.
(DEFINE (EX-NEED-LIST (LAMBDA (X)
  (OR (ERRORSET '(EX-MAP X 'ATOM)) (ERROR X 'IS% NOT% A% LIST)))))

; (EX-REPORT level form) runs a generator on NAME, and says what it could not
; do. Returns NAME.
(DEFINE (EX-REPORT (LAMBDA (K X INPUTS LETTERS DOTS ALPHABET PLAIN ROOM)
  (OR (EX-IS (GETD NAME) '(LAMBDA)) (ERROR NAME 'IS% NOT% DEFINED% BY% A% LAMBDA))
  (EX-NEED-LIST (SETQ INPUTS (CADR (GETD NAME))))
  (SETQ LETTERS '(X Y Z U V W))
  (SETQ DOTS '(EX-ANY %.%.%.))
  (EX-START K
    '(PROGN (EX-MAP FNS 'NEED_DEF)
            (EVAL X)
            (AND VALUES UNSOLVED (PRIN1 'CANNOT% SOLVE% ) (EX-PRINT UNSOLVED))
            (AND FAILED (PRIN1 'CANNOT% COMPUTE% ) (EX-PRINT FAILED))))
  NAME)))

; (EX-SAY message term...) prints the heading, then the message or the term.
(DEFINE (EX-SAY (LAMBDA (X . L)
  (SETQ ALPHABET
    (UNPACK 'A%aB%bC%cD%dE%eF%fG%gH%hI%iJ%jK%kL%lM%mN%nO%oP%pQ%qR%rS%sT%tU%uV%vW%wX%xY%yZ%z))
  (EX-NAME NAME)
  (EX-SERIES '%[ INPUTS '%; '%]% =>)
  (TERPRI)
  (AND X (PRIN1 X) (TERPRI))
  (EX-MAP L 'EX-PRINT))))

; (EX-SAY-EXPANSION) prints the expansion of NAME.
(DEFINE (EX-SAY-EXPANSION (LAMBDA NIL
  (EX-SAY NIL (EX-EXPANSION '(EX-OPEN))))))

; (EX-SAY-DOTS) prints the dot sequence of NAME.
(DEFINE (EX-SAY-DOTS (LAMBDA (X)
  (COND ((SETQ X (EX-DOTS COUNT)) (EX-SAY NIL X))
        (T (EX-SAY 'NO% DOT% SEQUENCE% FOUND))))))
