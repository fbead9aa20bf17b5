; Written by `prophet-exact prove --export`. Do not edit.
; Each point of the range lies in a region where the numbers form an instance, no denominator is 0,
; and every maximum and every test is settled one way.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(declare-const kappa Real)
(assert (and (> kappa 0) (> (/ 1 5) kappa)))
(assert (and (> epsilon 0) (> (/ 1 10) epsilon)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(declare-const kappa Real)
(assert (and (> kappa 0) (> (/ 1 5) kappa)))
(assert (and (> epsilon 0) (> (/ 1 10) epsilon)))
(assert (not (and
  (distinct (+ epsilon 1) 0)
  (>= (+ epsilon 1) 0)
  (distinct epsilon 0)
  (>= epsilon 0)
  (distinct (+ (* 2 epsilon) 1) 0)
  (>= (+ (* 2 epsilon) 1) 0)
  (distinct (+ kappa 1) 0)
  (>= (+ kappa 1) 0)
  (>= kappa 0)
  (<= epsilon 1)
  (>= (* 2 (- (+ (* epsilon kappa) (* 3 epsilon) 1) kappa)) 0)
  (>= (- 1 epsilon) 0)
  (<= (- 1 epsilon) 1)
  (distinct (- 1 epsilon) 0)
  (distinct (+ kappa 2) 0)
  (>= (+ kappa 2) 0)
  (> (- (+ (* epsilon kappa) (* 3 epsilon) 1) kappa) 0)
  (or
    (> (- (+ (* epsilon kappa) (* 3 epsilon) 1) kappa) (* epsilon (+ kappa 1)))
    (and
      (= (- (+ (* epsilon kappa) (* 3 epsilon) 1) kappa) (* epsilon (+ kappa 1)))
      (>= (* (/ 1 2) (- (+ epsilon 1))) (- 1))))
  (or
    (> (* (+ kappa 1) (- (+ (* epsilon kappa) (* 3 epsilon) 1) kappa)) (* 4 epsilon kappa (+ epsilon 1)))
    (and
      (= (* (+ kappa 1) (- (+ (* epsilon kappa) (* 3 epsilon) 1) kappa)) (* 4 epsilon kappa (+ epsilon 1)))
      (>= (* (/ 1 2) (- (+ kappa 1))) (- kappa))))
  (or
    (> (* (+ (* 2 epsilon) 1) (- (+ (* epsilon kappa) (* 3 epsilon) 1) kappa)) (* epsilon (- (+ (* 3 epsilon kappa) (* 7 epsilon) 3) kappa)))
    (and
      (= (* (+ (* 2 epsilon) 1) (- (+ (* epsilon kappa) (* 3 epsilon) 1) kappa)) (* epsilon (- (+ (* 3 epsilon kappa) (* 7 epsilon) 3) kappa)))
      (>= (* (/ 1 2) (- (+ (* 2 epsilon) 1))) (- (+ epsilon 1)))))
  (or
    (> (* (+ kappa 2) (- (+ (* epsilon kappa) (* 3 epsilon) 1) kappa)) (* 2 (- (+ (* 2 epsilon epsilon kappa) (* 3 epsilon kappa) (* 3 epsilon) 1) kappa)))
    (and
      (= (* (+ kappa 2) (- (+ (* epsilon kappa) (* 3 epsilon) 1) kappa)) (* 2 (- (+ (* 2 epsilon epsilon kappa) (* 3 epsilon kappa) (* 3 epsilon) 1) kappa)))
      (>= (* (/ 1 2) (- (+ kappa 2))) (- (+ kappa 1)))))
  (> (+ kappa 1) 0)
  (or
    (> (* (+ kappa 1) (+ kappa 1)) (* 4 kappa (+ epsilon 1)))
    (and
      (= (* (+ kappa 1) (+ kappa 1)) (* 4 kappa (+ epsilon 1)))
      (>= (- (+ kappa 1)) (* (- kappa) (+ epsilon 1)))))
  (or (> (+ kappa 1) 0) (and (= (+ kappa 1) 0) (>= (- 1) (* (/ 1 2) (- (+ epsilon 1))))))
  (or
    (> (* (+ (* 2 epsilon) 1) (+ kappa 1)) (* (+ epsilon 1) (+ kappa 1)))
    (and
      (= (* (+ (* 2 epsilon) 1) (+ kappa 1)) (* (+ epsilon 1) (+ kappa 1)))
      (>= (- (+ (* 2 epsilon) 1)) (* (- (+ epsilon 1)) (+ epsilon 1)))))
  (or
    (> (* (+ kappa 1) (+ kappa 2)) (* 4 kappa (+ epsilon 1)))
    (and
      (= (* (+ kappa 1) (+ kappa 2)) (* 4 kappa (+ epsilon 1)))
      (>= (- (+ kappa 2)) (* (- (+ epsilon 1)) (+ kappa 1)))))
  (distinct (+ (* 2 epsilon kappa) (* 3 epsilon) kappa 2) 0)
  (>= (+ (* 2 epsilon kappa) (* 3 epsilon) kappa 2) 0)
  (> (* kappa (- (+ kappa 2) (* 3 epsilon))) 0)
  (> (* 2 kappa (+ (* 3 epsilon) 1)) 0)
  (> (* (/ 1 3) (- (+ (* 4 epsilon kappa) (* 7 epsilon) 3) (* epsilon epsilon kappa) (* 4 epsilon epsilon) (* 3 kappa))) 0)
  (<= (* (/ 1 3) (- kappa (* epsilon kappa) (* 4 epsilon) 2)) 0)
  (distinct (+ epsilon 2) 0)
  (>= (+ epsilon 2) 0)
  (> (- (+ (* 2 epsilon kappa) (* 5 epsilon) 2) (* epsilon epsilon) (* 2 kappa)) 0)
  (> (- (+ (* epsilon epsilon epsilon kappa) (* 5 epsilon epsilon kappa kappa) (* 28 epsilon epsilon kappa) (* epsilon kappa kappa) (* 13 epsilon epsilon) (* 25 epsilon kappa) (* 16 epsilon) (* 6 kappa) 4) (* 3 epsilon epsilon epsilon)) 0)
  (distinct (- (+ (* epsilon epsilon epsilon kappa) (* 5 epsilon epsilon kappa kappa) (* 28 epsilon epsilon kappa) (* epsilon kappa kappa) (* 13 epsilon epsilon) (* 25 epsilon kappa) (* 16 epsilon) (* 6 kappa) 4) (* 3 epsilon epsilon epsilon)) 0)
  (>= (- (+ (* epsilon epsilon epsilon kappa) (* 5 epsilon epsilon kappa kappa) (* 28 epsilon epsilon kappa) (* epsilon kappa kappa) (* 13 epsilon epsilon) (* 25 epsilon kappa) (* 16 epsilon) (* 6 kappa) 4) (* 3 epsilon epsilon epsilon)) 0)
  (>= (* kappa (- (+ (* 5 epsilon epsilon kappa kappa) (* 25 epsilon epsilon kappa) (* epsilon kappa kappa) (* 23 epsilon kappa) (* 8 epsilon) (* 6 kappa) 4) (* 3 epsilon epsilon epsilon epsilon) (* 16 epsilon epsilon epsilon) (* 5 epsilon epsilon))) 0)
  (>= (* kappa (- (+ (* 3 epsilon epsilon epsilon kappa) (* 15 epsilon epsilon kappa kappa) (* 83 epsilon epsilon kappa) (* 3 epsilon kappa kappa) (* 26 epsilon epsilon) (* 72 epsilon kappa) (* 30 epsilon) (* 16 kappa) 4) (* 12 epsilon epsilon epsilon))) 0)
  (>= (* (/ 1 2) (- (+ (* epsilon epsilon) (* 2 kappa)) (* 2 epsilon kappa) (* 5 epsilon) 2) (- (+ (* epsilon epsilon epsilon kappa) (* 6 epsilon epsilon epsilon)) (* 5 epsilon epsilon kappa kappa) (* 25 epsilon epsilon kappa) (* epsilon kappa kappa) (* 8 epsilon epsilon) (* 24 epsilon kappa) (* 14 epsilon) (* 6 kappa) 4)) 0)
  (< (* (/ 1 2) (- (+ (* epsilon epsilon epsilon kappa) (* 6 epsilon epsilon epsilon) (* epsilon kappa kappa) (* 2 kappa kappa)) (* 9 epsilon epsilon kappa kappa) (* 43 epsilon epsilon kappa) (* 26 epsilon epsilon) (* 32 epsilon kappa) (* 32 epsilon) (* 4 kappa) 8)) 0)
  (>= (* epsilon (+ kappa 2) (- kappa (* 3 epsilon kappa) (* 7 epsilon) 3)) (* 2 (+ (* 2 epsilon) 1) (- kappa (* 2 epsilon epsilon kappa) (* 3 epsilon kappa) (* 3 epsilon) 1)))
  (>= (* 4 (- kappa) (+ epsilon 1)) (* (- (+ kappa 1)) (+ kappa 1)))
  (>= (- (+ (* 8 epsilon epsilon epsilon kappa) (* epsilon kappa kappa)) (* 3 epsilon epsilon kappa kappa) (* 6 epsilon epsilon kappa) (* 7 epsilon epsilon) (* 10 epsilon kappa) (* 3 epsilon) (* 4 kappa)) (* (- (+ kappa 1)) (+ (* epsilon epsilon kappa) (* 5 epsilon epsilon) (* 4 epsilon) kappa 1)))
  (>= (* (+ kappa 2) (- (+ (* 8 epsilon epsilon epsilon kappa) (* epsilon kappa kappa)) (* 3 epsilon epsilon kappa kappa) (* 6 epsilon epsilon kappa) (* 7 epsilon epsilon) (* 10 epsilon kappa) (* 3 epsilon) (* 4 kappa))) (* 2 (+ (* 2 epsilon) 1) (- (* 2 epsilon epsilon kappa) (* 3 epsilon kappa kappa) (* 6 epsilon kappa) (* kappa kappa) (* 3 epsilon) (* 4 kappa) 1)))
  (distinct (- (+ (* 8 epsilon epsilon epsilon kappa) (* epsilon kappa kappa)) (* 3 epsilon epsilon kappa kappa) (* 6 epsilon epsilon kappa) (* 7 epsilon epsilon) (* 10 epsilon kappa) (* 3 epsilon) (* 4 kappa)) 0)
  (< (- (+ (* 8 epsilon epsilon epsilon kappa) (* epsilon kappa kappa)) (* 3 epsilon epsilon kappa kappa) (* 6 epsilon epsilon kappa) (* 7 epsilon epsilon) (* 10 epsilon kappa) (* 3 epsilon) (* 4 kappa)) 0)
  (distinct kappa 0))))
(check-sat)
