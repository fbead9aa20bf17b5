; Written by `prophet-exact prove --export`. Do not edit.
; In each region, OPT, the seller's value and (if it is stated) gamma, as derived from the instance
; (left), are the stated closed forms (right).

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const delta Real)
(declare-const kappa Real)
(assert (and (> kappa 0) (> 1 kappa)))
(assert (and (> delta 0) (> 1 delta)))
(check-sat)
(reset)

; Can claim 1 of 3 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const delta Real)
(declare-const kappa Real)
(assert (and (> kappa 0) (> 1 kappa)))
(assert (and (> delta 0) (> 1 delta)))
(assert (not (= (- (+ kappa 1) (* delta kappa)) (- (+ kappa 1) (* delta kappa)))))
(check-sat)
(reset)

; Can claim 2 of 3 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const delta Real)
(declare-const kappa Real)
(assert (and (> kappa 0) (> 1 kappa)))
(assert (and (> delta 0) (> 1 delta)))
(assert (not (= (- (+ (* delta kappa kappa) (* delta kappa) 1) (* delta delta kappa kappa)) (- (+ (* delta kappa kappa) (* delta kappa) 1) (* delta delta kappa kappa)))))
(check-sat)
(reset)

; Can claim 3 of 3 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const delta Real)
(declare-const kappa Real)
(assert (and (> kappa 0) (> 1 kappa)))
(assert (and (> delta 0) (> 1 delta)))
(assert (not (= (* kappa (- (+ (* delta delta) (* 2 delta kappa) 1) (* delta delta kappa) delta kappa)) (* kappa (- (+ (* delta delta) (* 2 delta kappa) 1) (* delta delta kappa) delta kappa)))))
(check-sat)
