; Written by `prophet-exact prove --export`. Do not edit.
; As epsilon falls to 0, OPT/value -> (kappa/2 + 1/2)/kappa.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const kappa Real)
(assert (and (> kappa 0) (> (/ 1 5) kappa)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const kappa Real)
(assert (and (> kappa 0) (> (/ 1 5) kappa)))
(assert (not (and (> kappa 0) (= (* (/ 1 2) (+ kappa 1)) (* (/ 1 2) (+ kappa 1))))))
(check-sat)
