; Written by `prophet-exact prove --export`. Do not edit.
; As epsilon falls to 0, OPT/value -> (3 - beta)/(1 - beta).

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const beta Real)
(assert (and (>= beta (/ 1 2)) (> 1 beta)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const beta Real)
(assert (and (>= beta (/ 1 2)) (> 1 beta)))
(assert (not (and (< (- beta 1) 0) (= (- 3 beta) (- 3 beta)))))
(check-sat)
