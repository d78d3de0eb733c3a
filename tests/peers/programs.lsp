; Programs of other kinds than the contest's, for picolisp.py.
; programs.l has the same ones for PicoLisp.

; (QUEENS n) counts the ways to place n queens: backtracking.
(DEFINE (QUEENS (LAMBDA (N) (PLACE N N NIL))))

(DEFINE (PLACE (LAMBDA (LEFT COLUMN PLACED)
  (COND ((ZEROP LEFT) 1)
        ((ZEROP COLUMN) 0)
        ((SAFE COLUMN 1 PLACED)
         (PLUS (PLACE (SUB1 LEFT) N (CONS COLUMN PLACED))
               (PLACE LEFT (SUB1 COLUMN) PLACED)))
        (T (PLACE LEFT (SUB1 COLUMN) PLACED))))))

(DEFINE (SAFE (LAMBDA (COLUMN DISTANCE PLACED)
  (OR (NULL PLACED)
      (AND (NOT (EQ (CAR PLACED) COLUMN))
           (NOT (EQ (ABS (DIFFERENCE (CAR PLACED) COLUMN)) DISTANCE))
           (SAFE COLUMN (ADD1 DISTANCE) (CDR PLACED)))))))

; (DERIV e) differentiates by X: it builds lists, through MAPCAR.
(DEFINE (DERIV (LAMBDA (E)
  (COND ((ATOM E) (COND ((EQ E 'X) 1) (T 0)))
        ((EQ (CAR E) '+) (CONS '+ (MAPCAR (CDR E) 'DERIV)))
        (T (LIST '+ (LIST '* (DERIV (CADR E)) (CADDR E))
                    (LIST '* (CADR E) (DERIV (CADDR E)))))))))

; (PRIMES n) counts the primes up to n: loops, with GO and with WHILE.
(DEFINE (PRIMES (LAMBDA (N)
  (PROG (COUNT D)
    (SETQ COUNT 0)
   NEXT
    (COND ((LESSP N 2) (RETURN COUNT)))
    (SETQ D 2)
    (WHILE (AND (NOT (GREATERP (TIMES D D) N)) (NOT (ZEROP (REMAINDER N D))))
      (SETQ D (ADD1 D)))
    (COND ((GREATERP (TIMES D D) N) (SETQ COUNT (ADD1 COUNT))))
    (SETQ N (SUB1 N))
    (GO NEXT)))))

; (VALUE e pairs) interprets a small language: ASSOC, properties and APPLY.
(DEFINE (VALUE (LAMBDA (E ENV)
  (COND ((NUMBERP E) E)
        ((ATOM E) (CDR (ASSOC E ENV)))
        ((EQ (CAR E) 'IF)
         (VALUE (COND ((VALUE (CADR E) ENV) (CADDR E)) (T (CADDDR E))) ENV))
        ((GETP (CAR E) 'BODY)
         (VALUE (GETP (CAR E) 'BODY) (CONS (CONS 'N (VALUE (CADR E) ENV)) ENV)))
        (T (APPLY (CAR E) (LIST (VALUE (CADR E) ENV) (VALUE (CADDR E) ENV))))))))

(PUTP 'FIB 'BODY
  '(IF (LESSP N 2) N (PLUS (FIB (DIFFERENCE N 1)) (FIB (DIFFERENCE N 2)))))

; (NREV list) reverses slowly: APPEND and the collector do most of the work.
(DEFINE (NREV (LAMBDA (L)
  (COND (L (APPEND (NREV (CDR L)) (LIST (CAR L))))))))
