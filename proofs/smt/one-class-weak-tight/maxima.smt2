; Written by `prophet-exact prove --export`. Do not edit.
; Each point of the range lies in a region where the numbers form an instance, no denominator is 0,
; and every maximum and every test is settled one way.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(assert (and (> epsilon 0) (> (/ 1 10) epsilon)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(assert (and (> epsilon 0) (> (/ 1 10) epsilon)))
(assert (not (and
  (distinct (+ (* 2 epsilon) 1) 0)
  (>= (+ (* 2 epsilon) 1) 0)
  (distinct epsilon 0)
  (>= epsilon 0)
  (>= (* (/ 1 2) (+ (* 2 epsilon) 1)) 0)
  (<= epsilon 1)
  (>= (+ (* 6 epsilon epsilon) (* 7 epsilon) 5) 0)
  (>= (- 1 epsilon) 0)
  (<= (- 1 epsilon) 1)
  (distinct (- 1 epsilon) 0)
  (<= (* (/ 1 2) (+ (* 2 epsilon) 1)) 1)
  (> (+ epsilon 1) 1)
  (distinct (+ epsilon 1) 0)
  (>= (+ epsilon 1) 0)
  (distinct (+ epsilon 2) 0)
  (>= (+ epsilon 2) 0)
  (> (* (/ 1 2) (+ (* 6 epsilon epsilon) (* 7 epsilon) 5)) 0)
  (or
    (> (* (/ 1 2) (+ epsilon 1) (+ (* 6 epsilon epsilon) (* 7 epsilon) 5)) (* (/ 1 2) epsilon (+ (* 2 epsilon) 1) (+ (* 2 epsilon) 1)))
    (and
      (= (* (/ 1 2) (+ epsilon 1) (+ (* 6 epsilon epsilon) (* 7 epsilon) 5)) (* (/ 1 2) epsilon (+ (* 2 epsilon) 1) (+ (* 2 epsilon) 1)))
      (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* (/ 1 2) (+ epsilon 1) (+ (* 6 epsilon epsilon) (* 7 epsilon) 5)) (* 2 epsilon epsilon (+ (* 2 epsilon) 1)))
    (and
      (= (* (/ 1 2) (+ epsilon 1) (+ (* 6 epsilon epsilon) (* 7 epsilon) 5)) (* 2 epsilon epsilon (+ (* 2 epsilon) 1)))
      (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* (/ 1 2) (+ (* 6 epsilon epsilon) (* 7 epsilon) 5)) (* (/ 1 2) epsilon (+ (* 6 epsilon) 1)))
    (and
      (= (* (/ 1 2) (+ (* 6 epsilon epsilon) (* 7 epsilon) 5)) (* (/ 1 2) epsilon (+ (* 6 epsilon) 1)))
      (>= (* (/ 1 2) (- (+ (* 2 epsilon) 1))) (* 2 (- epsilon)))))
  (or
    (> (* (/ 1 2) (+ epsilon 2) (+ (* 6 epsilon epsilon) (* 7 epsilon) 5)) (* (/ 1 2) (+ (* 4 epsilon epsilon epsilon) (* 16 epsilon epsilon) (* 15 epsilon) 10)))
    (and
      (= (* (/ 1 2) (+ epsilon 2) (+ (* 6 epsilon epsilon) (* 7 epsilon) 5)) (* (/ 1 2) (+ (* 4 epsilon epsilon epsilon) (* 16 epsilon epsilon) (* 15 epsilon) 10)))
      (>= (* (/ 1 2) (- (+ epsilon 2))) (- (+ epsilon 1)))))
  (or
    (> (* (/ 1 2) (+ epsilon 2) (+ (* 6 epsilon epsilon) (* 7 epsilon) 5)) (+ (* 4 epsilon epsilon epsilon) (* 8 epsilon epsilon) (* 7 epsilon) 5))
    (and
      (= (* (/ 1 2) (+ epsilon 2) (+ (* 6 epsilon epsilon) (* 7 epsilon) 5)) (+ (* 4 epsilon epsilon epsilon) (* 8 epsilon epsilon) (* 7 epsilon) 5))
      (>= (* (/ 1 2) (- (+ epsilon 2))) (- (+ epsilon 1)))))
  (or
    (> (* (/ 1 2) (+ (* 6 epsilon) 1)) 0)
    (and (= (* (/ 1 2) (+ (* 6 epsilon) 1)) 0) (>= (* 2 (- epsilon)) 0)))
  (or
    (> (* (/ 1 2) (+ (* 6 epsilon) 1) (+ epsilon 1)) (* (/ 1 2) (+ (* 2 epsilon) 1) (+ (* 2 epsilon) 1)))
    (and
      (= (* (/ 1 2) (+ (* 6 epsilon) 1) (+ epsilon 1)) (* (/ 1 2) (+ (* 2 epsilon) 1) (+ (* 2 epsilon) 1)))
      (>= (* 2 (- epsilon) (+ epsilon 1)) (* (- epsilon) (+ (* 2 epsilon) 1)))))
  (or
    (> (* (/ 1 2) (+ (* 6 epsilon) 1) (+ epsilon 1)) (* 2 epsilon (+ (* 2 epsilon) 1)))
    (and
      (= (* (/ 1 2) (+ (* 6 epsilon) 1) (+ epsilon 1)) (* 2 epsilon (+ (* 2 epsilon) 1)))
      (>= (* 2 (- epsilon) (+ epsilon 1)) (* (- epsilon) (+ (* 2 epsilon) 1)))))
  (or
    (> (* (/ 1 2) (+ (* 6 epsilon) 1)) 0)
    (and
      (= (* (/ 1 2) (+ (* 6 epsilon) 1)) 0)
      (>= (* 2 (- epsilon)) (* (/ 1 2) (- (+ (* 2 epsilon) 1))))))
  (or
    (> (* (/ 1 2) (+ (* 6 epsilon) 1) (+ epsilon 2)) (* (/ 1 2) (+ (* 2 epsilon) 1) (+ (* 2 epsilon) 1)))
    (and
      (= (* (/ 1 2) (+ (* 6 epsilon) 1) (+ epsilon 2)) (* (/ 1 2) (+ (* 2 epsilon) 1) (+ (* 2 epsilon) 1)))
      (>= (* 2 (- epsilon) (+ epsilon 2)) (* (- (+ (* 2 epsilon) 1)) (+ epsilon 1)))))
  (or
    (> (* (/ 1 2) (+ (* 6 epsilon) 1) (+ epsilon 2)) (* 2 epsilon (+ (* 2 epsilon) 1)))
    (and
      (= (* (/ 1 2) (+ (* 6 epsilon) 1) (+ epsilon 2)) (* 2 epsilon (+ (* 2 epsilon) 1)))
      (>= (* 2 (- epsilon) (+ epsilon 2)) (* (- (+ (* 2 epsilon) 1)) (+ epsilon 1)))))
  (>= (/ 1 2) epsilon)
  (<= (* 2 epsilon) 1)
  (>= (* (/ 1 4) (+ (* 6 epsilon epsilon) (* 11 epsilon) 10)) 0)
  (>= (* (/ 1 2) (- epsilon) (+ (* 6 epsilon) 1) (+ epsilon 2)) (* (/ 1 2) (- (+ (* 4 epsilon epsilon epsilon) (* 16 epsilon epsilon) (* 15 epsilon) 10))))
  (>= (* (/ 1 2) (- epsilon) (+ (* 6 epsilon) 1) (+ epsilon 2)) (- (+ (* 4 epsilon epsilon epsilon) (* 8 epsilon epsilon) (* 7 epsilon) 5)))
  (distinct (+ (* 6 epsilon) 1) 0)
  (>= (+ (* 6 epsilon) 1) 0))))
(check-sat)
