; Written by `prophet-exact prove --export`. Do not edit.
; Each point of the range lies in a region where the numbers form an instance, no denominator is 0,
; and every maximum and every test is settled one way.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(declare-const kappa Real)
(assert (and (> kappa 0) (>= 1 kappa)))
(assert (and (> epsilon 0) (> 1 epsilon)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(declare-const kappa Real)
(assert (and (> kappa 0) (>= 1 kappa)))
(assert (and (> epsilon 0) (> 1 epsilon)))
(assert (not (and
  (distinct epsilon 0)
  (>= epsilon 0)
  (distinct kappa 0)
  (>= kappa 0)
  (>= (- 1 kappa) 0)
  (<= epsilon 1)
  (>= (+ epsilon kappa 1) 0)
  (>= (- 1 epsilon) 0)
  (<= (- 1 epsilon) 1)
  (distinct (- 1 epsilon) 0)
  (or (> (+ epsilon kappa 1) 0) (and (= (+ epsilon kappa 1) 0) (>= (- kappa) 0)))
  (>= (+ epsilon kappa 1) epsilon)
  (distinct (+ kappa 2) 0)
  (>= (+ kappa 2) 0)
  (>= (+ kappa 1) 0)
  (>= (- epsilon) (- (+ epsilon kappa 1))))))
(check-sat)
