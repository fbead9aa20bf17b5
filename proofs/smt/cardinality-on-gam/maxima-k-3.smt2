; Written by `prophet-exact prove --export`. Do not edit.
; At k = 3: Each point of the range lies in a region where the numbers form an instance, no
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
  (>= (* (/ 5 3) (- 1 epsilon)) 0)
  (<= epsilon 1)
  (>= (* (/ 2 9) (- (+ (* 25 epsilon) 3) (* 10 epsilon epsilon))) 0)
  (>= (- 1 epsilon) 0)
  (<= (- 1 epsilon) 1)
  (distinct (- 1 epsilon) 0)
  (> (* (/ 1 3) (- (+ (* 10 epsilon) 1) (* 5 epsilon epsilon))) 0)
  (> (* (/ 1 3) (- (+ (* 10 epsilon) 1) (* 5 epsilon epsilon))) (* (/ 5 9) epsilon (- 1 epsilon)))
  (> (* (/ 1 3) (- (+ (* 10 epsilon) 1) (* 5 epsilon epsilon))) (* (/ 10 9) epsilon (- 1 epsilon)))
  (or
    (> (* (/ 1 3) (- (+ (* 10 epsilon) 1) (* 5 epsilon epsilon))) (* (/ 5 3) epsilon (- 1 epsilon)))
    (= (* (/ 1 3) (- (+ (* 10 epsilon) 1) (* 5 epsilon epsilon))) (* (/ 5 3) epsilon (- 1 epsilon))))
  (> (* (/ 1 3) (- (+ (* 10 epsilon) 1) (* 5 epsilon epsilon))) (* (/ 1 9) (- (+ (* 25 epsilon) 3) (* 10 epsilon epsilon))))
  (> (* (/ 1 3) (- (+ (* 10 epsilon) 1) (* 5 epsilon epsilon))) (* (/ 1 18) (- (+ (* 55 epsilon) 6) (* 25 epsilon epsilon))))
  (> (* (/ 5 3) (- 1 epsilon)) 0)
  (> (* (/ 5 3) (- 1 epsilon)) (* (/ 5 9) (- 1 epsilon)))
  (> (* (/ 5 3) (- 1 epsilon)) (* (/ 10 9) (- 1 epsilon)))
  (> (* (/ 5 3) (- 1 epsilon)) (* (/ 5 18) (- 1 epsilon)))
  (< (* (/ 5 9) (- epsilon)) 0)
  (>= (* (/ 1 9) (- (+ (* 19 epsilon) 3) (* 10 epsilon epsilon))) 0)
  (distinct (- (* 10 epsilon epsilon) (* 25 epsilon) 3) 0)
  (< (- (* 10 epsilon epsilon) (* 25 epsilon) 3) 0))))
(check-sat)
