; Written by `prophet-exact prove --export`. Do not edit.
; In each region, OPT, the seller's value and (if it is stated) gamma, as derived from the instance
; (left), are the stated closed forms (right).

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(declare-const kappa Real)
(assert (and (> kappa 0) (> (/ 1 5) kappa)))
(assert (and (> epsilon 0) (> (/ 1 10) epsilon)))
(check-sat)
(reset)

; Can claim 1 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(declare-const kappa Real)
(assert (and (> kappa 0) (> (/ 1 5) kappa)))
(assert (and (> epsilon 0) (> (/ 1 10) epsilon)))
(assert false)
(check-sat)
(reset)

; Can claim 2 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(declare-const kappa Real)
(assert (and (> kappa 0) (> (/ 1 5) kappa)))
(assert (and (> epsilon 0) (> (/ 1 10) epsilon)))
(assert (not (= (- (+ (* 3 epsilon epsilon kappa kappa) (* 6 epsilon epsilon kappa) (* 7 epsilon epsilon) (* 10 epsilon kappa) (* 3 epsilon) (* 4 kappa)) (* 8 epsilon epsilon epsilon kappa) (* epsilon kappa kappa)) (- (+ (* 3 epsilon epsilon kappa kappa) (* 6 epsilon epsilon kappa) (* 7 epsilon epsilon) (* 10 epsilon kappa) (* 3 epsilon) (* 4 kappa)) (* 8 epsilon epsilon epsilon kappa) (* epsilon kappa kappa)))))
(check-sat)
