; Written by `prophet-exact prove --export`. Do not edit.
; At budget = 4: Each point of the range lies in a region where the numbers form an instance, no
; denominator is 0, and every maximum and every test is settled one way.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(assert (and (> epsilon 0) (> (/ 1 2) epsilon)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(assert (and (> epsilon 0) (> (/ 1 2) epsilon)))
(assert (not (and
  (distinct epsilon 0)
  (>= epsilon 0)
  (>= (* (/ 1 4) epsilon) 0)
  (>= (* (/ 1 2) epsilon) 0)
  (>= (* (/ 3 4) epsilon) 0)
  (<= epsilon 1)
  (>= (- 1 epsilon) 0)
  (<= (- 1 epsilon) 1)
  (distinct (- 1 epsilon) 0)
  (distinct (* (/ 1 4) (+ epsilon 4)) 0)
  (distinct (+ epsilon 4) 0)
  (>= (+ epsilon 4) 0)
  (distinct (* (/ 1 2) (+ epsilon 2)) 0)
  (distinct (+ epsilon 2) 0)
  (>= (+ epsilon 2) 0)
  (distinct (* (/ 1 4) (+ (* 3 epsilon) 4)) 0)
  (distinct (+ (* 3 epsilon) 4) 0)
  (>= (+ (* 3 epsilon) 4) 0)
  (distinct (+ epsilon 1) 0)
  (>= (+ epsilon 1) 0)
  (or
    (> (* 4 (+ epsilon 4)) (* 4 epsilon))
    (and (= (* 4 (+ epsilon 4)) (* 4 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 4))) (- epsilon))))
  (or
    (> (* 4 (+ epsilon 2)) (* 4 epsilon))
    (and (= (* 4 (+ epsilon 2)) (* 4 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 2))) (- epsilon))))
  (or
    (> (* 4 (+ (* 3 epsilon) 4)) (* 12 epsilon))
    (and
      (= (* 4 (+ (* 3 epsilon) 4)) (* 12 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 4))) (* 3 (- epsilon)))))
  (or
    (> (* 4 (+ epsilon 4)) (* 16 epsilon))
    (and (= (* 4 (+ epsilon 4)) (* 16 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 4))) (- epsilon))))
  (or
    (> (* 4 (+ epsilon 2)) (* 10 epsilon))
    (and (= (* 4 (+ epsilon 2)) (* 10 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 2))) (- epsilon))))
  (or
    (> (* 4 (+ (* 3 epsilon) 4)) (* 24 epsilon))
    (and
      (= (* 4 (+ (* 3 epsilon) 4)) (* 24 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 4))) (* 3 (- epsilon)))))
  (or
    (> (* 4 (+ epsilon 1)) (* 7 epsilon))
    (and (= (* 4 (+ epsilon 1)) (* 7 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 7 (+ epsilon 4)) (* 4 (+ epsilon 1)))
    (and
      (= (* 7 (+ epsilon 4)) (* 4 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 4)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ epsilon 2)) (* 4 (+ epsilon 1)))
    (and
      (= (* 7 (+ epsilon 2)) (* 4 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ (* 3 epsilon) 4)) (* 12 (+ epsilon 1)))
    (and
      (= (* 7 (+ (* 3 epsilon) 4)) (* 12 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ epsilon 4)) (* 16 (+ epsilon 1)))
    (and
      (= (* 7 (+ epsilon 4)) (* 16 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 4)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ epsilon 2)) (* 10 (+ epsilon 1)))
    (and
      (= (* 7 (+ epsilon 2)) (* 10 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
    (and
      (= (* 7 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 4 (+ epsilon 2)) (* 8 epsilon))
    (and (= (* 4 (+ epsilon 2)) (* 8 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 2))) (- epsilon))))
  (or
    (> (* 4 (+ (* 3 epsilon) 4)) (* 20 epsilon))
    (and
      (= (* 4 (+ (* 3 epsilon) 4)) (* 20 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 4))) (* 3 (- epsilon)))))
  (or
    (> (* 4 (+ epsilon 1)) (* 6 epsilon))
    (and (= (* 4 (+ epsilon 1)) (* 6 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 6 (+ epsilon 4)) (* 4 (+ epsilon 1)))
    (and
      (= (* 6 (+ epsilon 4)) (* 4 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 4)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 6 (+ epsilon 2)) (* 4 (+ epsilon 1)))
    (and
      (= (* 6 (+ epsilon 2)) (* 4 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 6 (+ (* 3 epsilon) 4)) (* 12 (+ epsilon 1)))
    (and
      (= (* 6 (+ (* 3 epsilon) 4)) (* 12 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 6 (+ epsilon 2)) (* 8 (+ epsilon 1)))
    (and
      (= (* 6 (+ epsilon 2)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 6 (+ (* 3 epsilon) 4)) (* 20 (+ epsilon 1)))
    (and
      (= (* 6 (+ (* 3 epsilon) 4)) (* 20 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 4 (+ (* 3 epsilon) 4)) (* 16 epsilon))
    (and
      (= (* 4 (+ (* 3 epsilon) 4)) (* 16 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 4))) (* 3 (- epsilon)))))
  (or
    (> (* 4 (+ epsilon 1)) (* 5 epsilon))
    (and (= (* 4 (+ epsilon 1)) (* 5 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 5 (+ epsilon 4)) (* 4 (+ epsilon 1)))
    (and
      (= (* 5 (+ epsilon 4)) (* 4 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 4)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 5 (+ epsilon 2)) (* 4 (+ epsilon 1)))
    (and
      (= (* 5 (+ epsilon 2)) (* 4 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 5 (+ (* 3 epsilon) 4)) (* 12 (+ epsilon 1)))
    (and
      (= (* 5 (+ (* 3 epsilon) 4)) (* 12 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 5 (+ (* 3 epsilon) 4)) (* 16 (+ epsilon 1)))
    (and
      (= (* 5 (+ (* 3 epsilon) 4)) (* 16 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 4 (+ epsilon 1)) (* 4 epsilon))
    (and (= (* 4 (+ epsilon 1)) (* 4 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 4 (+ epsilon 4)) (* 4 (+ epsilon 1)))
    (and
      (= (* 4 (+ epsilon 4)) (* 4 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 4)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 4 (+ epsilon 2)) (* 4 (+ epsilon 1)))
    (and
      (= (* 4 (+ epsilon 2)) (* 4 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 4 (+ (* 3 epsilon) 4)) (* 12 (+ epsilon 1)))
    (and
      (= (* 4 (+ (* 3 epsilon) 4)) (* 12 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (>= (* 4 (+ epsilon 4)) 16)
  (>= (* 4 (+ epsilon 2)) 8)
  (>= (* 4 (+ (* 3 epsilon) 4)) 16)
  (>= (* 4 (+ epsilon 1)) 4)
  (>= (* 24 (+ epsilon 2)) (* 4 (+ (* 3 epsilon) 4)))
  (>= (* 6 (+ epsilon 2)) (* 4 (+ epsilon 1)))
  (>= (* 4 (+ (* 3 epsilon) 4) (+ epsilon 1) (+ epsilon 2)) (* (/ 1 2) (+ (* 33 epsilon epsilon) (* 94 epsilon) 64)))
  (>= (* 10 (+ epsilon 4)) (* 4 (+ epsilon 2)))
  (>= (* 20 (+ epsilon 4)) (* 4 (+ (* 3 epsilon) 4)))
  (>= (* 5 (+ epsilon 4)) (* 4 (+ epsilon 1)))
  (>= (* 7 (+ (* 3 epsilon) 4)) (* 12 (+ epsilon 1)))
  (>= (* (/ 1 4) (+ (* 77 epsilon epsilon epsilon) (* 492 epsilon epsilon) (* 912 epsilon) 512)) (* (/ 1 4) (+ (* 57 epsilon) 64) (+ epsilon 2) (+ epsilon 4)))
  (>= (* 4 (+ (* 3 epsilon) 4) (+ epsilon 1) (+ epsilon 2) (+ epsilon 4)) (* (/ 1 4) (+ (* 77 epsilon epsilon epsilon) (* 492 epsilon epsilon) (* 912 epsilon) 512))))))
(check-sat)
