; Written by `prophet-exact prove --export`. Do not edit.
; Each point of the range lies in a region where the numbers form an instance, no denominator is 0,
; and every maximum and every test is settled one way.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const delta Real)
(declare-const kappa Real)
(assert (and (> kappa 0) (> 1 kappa)))
(assert (and (> delta 0) (> 1 delta)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const delta Real)
(declare-const kappa Real)
(assert (and (> kappa 0) (> 1 kappa)))
(assert (and (> delta 0) (> 1 delta)))
(assert (not (and
  (distinct delta 0)
  (distinct kappa 0)
  (>= delta 0)
  (>= kappa 0)
  (>= (- 1 kappa) 0)
  (<= delta 1)
  (>= (- (+ (* delta kappa) 1) kappa) 0)
  (>= (- 1 delta) 0)
  (<= (- 1 delta) 1)
  (distinct (- 1 delta) 0)
  (distinct (- (+ (* delta kappa) 1) kappa) 0)
  (distinct (+ (* delta kappa) 1) 0)
  (>= (+ (* delta kappa) 1) 0)
  (or
    (> 1 (* delta kappa))
    (and (= 1 (* delta kappa)) (>= (* (- delta) kappa) (* kappa (- kappa (* delta kappa) 1)))))
  (or
    (> (+ (* delta kappa) 1) (- (+ (* 2 delta kappa) 1) kappa))
    (and
      (= (+ (* delta kappa) 1) (- (+ (* 2 delta kappa) 1) kappa))
      (>= (* (- delta) kappa (+ (* delta kappa) 1)) (* kappa (+ delta 1) (- kappa (* delta kappa) 1)))))
  (or (> kappa 0) (and (= kappa 0) (>= (- kappa) 0)))
  (or
    (> kappa 0)
    (and (= kappa 0) (>= (* kappa (- kappa (* delta kappa) 1)) (* (- delta) kappa))))
  (or
    (> (* kappa (+ (* delta kappa) 1)) kappa)
    (and
      (= (* kappa (+ (* delta kappa) 1)) kappa)
      (>= (* (- kappa) (+ (* delta kappa) 1)) (* (- kappa) (+ delta 1)))))
  (>= (- (+ (* 2 delta kappa) 1) kappa) (* delta kappa (+ (* delta kappa) 1)))
  (>= (* kappa (+ (* delta kappa) 1)) kappa)
  (>= (- (+ (* delta kappa kappa) (* delta kappa) 1) (* delta delta kappa kappa)) (+ (* delta kappa) 1))
  (distinct (- (* delta delta kappa kappa) (* delta kappa kappa) (* delta kappa) 1) 0)
  (< (- (* delta delta kappa kappa) (* delta kappa kappa) (* delta kappa) 1) 0))))
(check-sat)
