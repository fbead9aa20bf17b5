; Written by `prophet-exact prove --export`. Do not edit.
; At k = 2: Each point of the range lies in a region where the numbers form an instance, no
; denominator is 0, and every maximum and every test is settled one way.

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
  (distinct epsilon 0)
  (>= epsilon 0)
  (>= (* (/ 3 2) (- 1 epsilon)) 0)
  (<= epsilon 1)
  (>= (* (/ 1 4) (- (+ (* 21 epsilon) 4) (* 9 epsilon epsilon))) 0)
  (>= (- 1 epsilon) 0)
  (<= (- 1 epsilon) 1)
  (distinct (- 1 epsilon) 0)
  (> (* (/ 1 2) (- (+ (* 6 epsilon) 1) (* 3 epsilon epsilon))) 0)
  (> (* (/ 1 2) (- (+ (* 6 epsilon) 1) (* 3 epsilon epsilon))) (* (/ 3 4) epsilon (- 1 epsilon)))
  (or
    (> (* (/ 1 2) (- (+ (* 6 epsilon) 1) (* 3 epsilon epsilon))) (* (/ 3 2) epsilon (- 1 epsilon)))
    (= (* (/ 1 2) (- (+ (* 6 epsilon) 1) (* 3 epsilon epsilon))) (* (/ 3 2) epsilon (- 1 epsilon))))
  (> (* (/ 1 2) (- (+ (* 6 epsilon) 1) (* 3 epsilon epsilon))) (* (/ 1 8) (- (+ (* 21 epsilon) 4) (* 9 epsilon epsilon))))
  (> (* (/ 3 2) (- 1 epsilon)) 0)
  (> (* (/ 3 2) (- 1 epsilon)) (* (/ 3 4) (- 1 epsilon)))
  (> (* (/ 3 2) (- 1 epsilon)) (* (/ 3 8) (- 1 epsilon)))
  (< (* (/ 3 4) (- epsilon)) 0)
  (>= (* (/ 1 8) (- (+ (* 15 epsilon) 4) (* 9 epsilon epsilon))) 0)
  (distinct (- (* 9 epsilon epsilon) (* 21 epsilon) 4) 0)
  (< (- (* 9 epsilon epsilon) (* 21 epsilon) 4) 0))))
(check-sat)
