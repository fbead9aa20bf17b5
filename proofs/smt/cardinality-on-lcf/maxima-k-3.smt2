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
  (>= (- 1 epsilon) 0)
  (>= (* (/ 1 3) epsilon) 0)
  (<= (* (/ 1 3) epsilon) 1)
  (<= epsilon 1)
  (>= (* (/ 1 9) (- (+ (* 9 epsilon epsilon epsilon) (* 37 epsilon) 3) (* epsilon epsilon epsilon epsilon) (* 30 epsilon epsilon))) 0)
  (<= (- 1 epsilon) 1)
  (distinct (- 1 epsilon) 0)
  (> (* (/ 1 9) (- (+ (* 9 epsilon epsilon epsilon) (* 37 epsilon) 3) (* epsilon epsilon epsilon epsilon) (* 30 epsilon epsilon))) 0)
  (or
    (> (* (/ 1 9) (- (+ (* 9 epsilon epsilon epsilon) (* 37 epsilon) 3) (* epsilon epsilon epsilon epsilon) (* 30 epsilon epsilon))) (* (/ 1 3) epsilon (- 1 epsilon)))
    (and
      (= (* (/ 1 9) (- (+ (* 9 epsilon epsilon epsilon) (* 37 epsilon) 3) (* epsilon epsilon epsilon epsilon) (* 30 epsilon epsilon))) (* (/ 1 3) epsilon (- 1 epsilon)))
      (>= (- 1) (* (/ 1 3) (- epsilon)))))
  (or
    (> (* (/ 1 9) (- (+ (* 9 epsilon epsilon epsilon) (* 37 epsilon) 3) (* epsilon epsilon epsilon epsilon) (* 30 epsilon epsilon))) (* (/ 1 9) epsilon (- epsilon 1) (- epsilon 6)))
    (and
      (= (* (/ 1 9) (- (+ (* 9 epsilon epsilon epsilon) (* 37 epsilon) 3) (* epsilon epsilon epsilon epsilon) (* 30 epsilon epsilon))) (* (/ 1 9) epsilon (- epsilon 1) (- epsilon 6)))
      (>= (- 1) (* (/ 1 9) epsilon (- epsilon 6)))))
  (>= (* (/ 1 9) (- (+ (* 9 epsilon epsilon epsilon) (* 37 epsilon) 3) (* epsilon epsilon epsilon epsilon) (* 30 epsilon epsilon))) (* epsilon (- 1 epsilon)))
  (>= (* (/ 1 9) (- (+ (* 9 epsilon epsilon epsilon) (* 37 epsilon) 3) (* epsilon epsilon epsilon epsilon) (* 30 epsilon epsilon))) (* (/ 1 3) epsilon (- epsilon 1) (- epsilon 4)))
  (>= (* (/ 1 9) (- (+ (* 9 epsilon epsilon epsilon) (* 37 epsilon) 3) (* epsilon epsilon epsilon epsilon) (* 30 epsilon epsilon))) (* (/ 1 9) epsilon (- 1 epsilon) (- (+ (* epsilon epsilon) 15) (* 7 epsilon))))
  (> (* (/ 1 9) (- 1 epsilon) (- (+ (* epsilon epsilon) 15) (* 7 epsilon))) 0)
  (or
    (> (* (/ 1 9) (- 1 epsilon) (- (+ (* epsilon epsilon) 15) (* 7 epsilon))) (* (/ 1 3) (- 1 epsilon)))
    (and
      (= (* (/ 1 9) (- 1 epsilon) (- (+ (* epsilon epsilon) 15) (* 7 epsilon))) (* (/ 1 3) (- 1 epsilon)))
      (>= (- 1) (* (/ 1 3) (- epsilon)))))
  (or
    (> (* (/ 1 9) (- 1 epsilon) (- (+ (* epsilon epsilon) 15) (* 7 epsilon))) (* (/ 1 9) (- epsilon 1) (- epsilon 6)))
    (and
      (= (* (/ 1 9) (- 1 epsilon) (- (+ (* epsilon epsilon) 15) (* 7 epsilon))) (* (/ 1 9) (- epsilon 1) (- epsilon 6)))
      (>= (- 1) (* (/ 1 9) epsilon (- epsilon 6)))))
  (>= (* (/ 1 9) (- 1 epsilon) (- (+ (* epsilon epsilon) 15) (* 7 epsilon))) (- 1 epsilon))
  (>= (* (/ 1 9) (- 1 epsilon) (- (+ (* epsilon epsilon) 15) (* 7 epsilon))) (* (/ 1 3) (- epsilon 1) (- epsilon 4)))
  (>= (* (/ 1 9) (- 1 epsilon) (- (+ (* epsilon epsilon) 15) (* 7 epsilon))) 0)
  (< (* (/ 5 9) (- epsilon)) 0)
  (< (- epsilon) 0)
  (>= (* (/ 1 9) (- (+ (* 9 epsilon epsilon epsilon) (* 28 epsilon) 3) (* epsilon epsilon epsilon epsilon) (* 30 epsilon epsilon))) 0)
  (distinct (- (+ (* epsilon epsilon epsilon epsilon) (* 30 epsilon epsilon)) (* 9 epsilon epsilon epsilon) (* 37 epsilon) 3) 0)
  (< (- (+ (* epsilon epsilon epsilon epsilon) (* 30 epsilon epsilon)) (* 9 epsilon epsilon epsilon) (* 37 epsilon) 3) 0))))
(check-sat)
