; LISP38 functions, written by SAVEFNS

(DEFINE
  (FACT
    (LAMBDA (N)
      (COND ((ZEROP N) 1)
            (T (TIMES N (FACT (SUB1 N))))))))

(DEFINE
  (ODD
    (NLAMBDA L
      (QUOTE (%a% B %1 %( -1 . 山)))))

(DEFINE (HEAD (SUBR . CAR)))
