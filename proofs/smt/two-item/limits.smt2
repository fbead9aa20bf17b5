; Written by `prophet-exact prove --export`. Do not edit.
; As delta falls to 0, OPT/value -> kappa + 1, OPT -> kappa + 1, value -> 1, gamma -> kappa.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const kappa Real)
(assert (and (> kappa 0) (> 1 kappa)))
(check-sat)
(reset)

; Can claim 1 of 3 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const kappa Real)
(assert (and (> kappa 0) (> 1 kappa)))
(assert (not (= (+ kappa 1) (+ kappa 1))))
(check-sat)
(reset)

; Can claim 2 of 3 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const kappa Real)
(assert (and (> kappa 0) (> 1 kappa)))
(assert false)
(check-sat)
(reset)

; Can claim 3 of 3 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const kappa Real)
(assert (and (> kappa 0) (> 1 kappa)))
(assert (not (and (< (- kappa 1) 0) (= kappa kappa))))
(check-sat)
