; Written by `prophet-exact prove --export`. Do not edit.
; At budget = 7: Each point of the range lies in a region where the numbers form an instance, no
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
  (>= (* (/ 1 7) epsilon) 0)
  (>= (* (/ 2 7) epsilon) 0)
  (>= (* (/ 4 7) epsilon) 0)
  (>= (* (/ 3 7) epsilon) 0)
  (>= (* (/ 5 7) epsilon) 0)
  (>= (* (/ 6 7) epsilon) 0)
  (<= epsilon 1)
  (>= (- 1 epsilon) 0)
  (<= (- 1 epsilon) 1)
  (distinct (- 1 epsilon) 0)
  (distinct (* (/ 1 7) (+ epsilon 7)) 0)
  (distinct (+ epsilon 7) 0)
  (>= (+ epsilon 7) 0)
  (distinct (* (/ 1 7) (+ (* 2 epsilon) 7)) 0)
  (distinct (+ (* 2 epsilon) 7) 0)
  (>= (+ (* 2 epsilon) 7) 0)
  (distinct (* (/ 1 7) (+ (* 3 epsilon) 7)) 0)
  (distinct (+ (* 3 epsilon) 7) 0)
  (>= (+ (* 3 epsilon) 7) 0)
  (distinct (* (/ 1 7) (+ (* 4 epsilon) 7)) 0)
  (distinct (+ (* 4 epsilon) 7) 0)
  (>= (+ (* 4 epsilon) 7) 0)
  (distinct (* (/ 1 7) (+ (* 5 epsilon) 7)) 0)
  (distinct (+ (* 5 epsilon) 7) 0)
  (>= (+ (* 5 epsilon) 7) 0)
  (distinct (* (/ 1 7) (+ (* 6 epsilon) 7)) 0)
  (distinct (+ (* 6 epsilon) 7) 0)
  (>= (+ (* 6 epsilon) 7) 0)
  (distinct (+ epsilon 1) 0)
  (>= (+ epsilon 1) 0)
  (or
    (> (* 7 (+ epsilon 7)) (* 7 epsilon))
    (and (= (* 7 (+ epsilon 7)) (* 7 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 7))) (- epsilon))))
  (or
    (> (* 7 (+ (* 2 epsilon) 7)) (* 14 epsilon))
    (and
      (= (* 7 (+ (* 2 epsilon) 7)) (* 14 epsilon))
      (>= (* (/ 1 2) (- (+ (* 2 epsilon) 7))) (* 2 (- epsilon)))))
  (or
    (> (* 7 (+ (* 3 epsilon) 7)) (* 21 epsilon))
    (and
      (= (* 7 (+ (* 3 epsilon) 7)) (* 21 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 7))) (* 3 (- epsilon)))))
  (or
    (> (* 7 (+ (* 4 epsilon) 7)) (* 28 epsilon))
    (and
      (= (* 7 (+ (* 4 epsilon) 7)) (* 28 epsilon))
      (>= (* (/ 1 2) (- (+ (* 4 epsilon) 7))) (* 4 (- epsilon)))))
  (or
    (> (* 7 (+ (* 5 epsilon) 7)) (* 35 epsilon))
    (and
      (= (* 7 (+ (* 5 epsilon) 7)) (* 35 epsilon))
      (>= (* (/ 1 2) (- (+ (* 5 epsilon) 7))) (* 5 (- epsilon)))))
  (or
    (> (* 7 (+ (* 6 epsilon) 7)) (* 42 epsilon))
    (and
      (= (* 7 (+ (* 6 epsilon) 7)) (* 42 epsilon))
      (>= (* (/ 1 2) (- (+ (* 6 epsilon) 7))) (* 6 (- epsilon)))))
  (or
    (> (* 7 (+ epsilon 1)) (* 7 epsilon))
    (and (= (* 7 (+ epsilon 1)) (* 7 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 7 (+ epsilon 7)) (* 49 epsilon))
    (and (= (* 7 (+ epsilon 7)) (* 49 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 7))) (- epsilon))))
  (or
    (> (* 7 (+ (* 2 epsilon) 7)) (* 56 epsilon))
    (and
      (= (* 7 (+ (* 2 epsilon) 7)) (* 56 epsilon))
      (>= (* (/ 1 2) (- (+ (* 2 epsilon) 7))) (* 2 (- epsilon)))))
  (or
    (> (* 7 (+ (* 3 epsilon) 7)) (* 63 epsilon))
    (and
      (= (* 7 (+ (* 3 epsilon) 7)) (* 63 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 7))) (* 3 (- epsilon)))))
  (or
    (> (* 7 (+ (* 4 epsilon) 7)) (* 70 epsilon))
    (and
      (= (* 7 (+ (* 4 epsilon) 7)) (* 70 epsilon))
      (>= (* (/ 1 2) (- (+ (* 4 epsilon) 7))) (* 4 (- epsilon)))))
  (or
    (> (* 7 (+ (* 5 epsilon) 7)) (* 77 epsilon))
    (and
      (= (* 7 (+ (* 5 epsilon) 7)) (* 77 epsilon))
      (>= (* (/ 1 2) (- (+ (* 5 epsilon) 7))) (* 5 (- epsilon)))))
  (or
    (> (* 7 (+ (* 6 epsilon) 7)) (* 84 epsilon))
    (and
      (= (* 7 (+ (* 6 epsilon) 7)) (* 84 epsilon))
      (>= (* (/ 1 2) (- (+ (* 6 epsilon) 7))) (* 6 (- epsilon)))))
  (or
    (> (* 7 (+ epsilon 1)) (* 13 epsilon))
    (and (= (* 7 (+ epsilon 1)) (* 13 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 13 (+ epsilon 7)) (* 7 (+ epsilon 1)))
    (and
      (= (* 13 (+ epsilon 7)) (* 7 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 7)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 2 epsilon) 7)) (* 14 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 2 epsilon) 7)) (* 14 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 7)) (* 2 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 3 epsilon) 7)) (* 21 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 3 epsilon) 7)) (* 21 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 7)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 4 epsilon) 7)) (* 28 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 4 epsilon) 7)) (* 28 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 4 epsilon) 7)) (* 4 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 5 epsilon) 7)) (* 35 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 5 epsilon) 7)) (* 35 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 7)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 6 epsilon) 7)) (* 42 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 6 epsilon) 7)) (* 42 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 6 epsilon) 7)) (* 6 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ epsilon 7)) (* 49 (+ epsilon 1)))
    (and
      (= (* 13 (+ epsilon 7)) (* 49 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 7)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 2 epsilon) 7)) (* 56 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 2 epsilon) 7)) (* 56 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 7)) (* 2 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 3 epsilon) 7)) (* 63 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 3 epsilon) 7)) (* 63 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 7)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 4 epsilon) 7)) (* 70 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 4 epsilon) 7)) (* 70 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 4 epsilon) 7)) (* 4 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 5 epsilon) 7)) (* 77 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 5 epsilon) 7)) (* 77 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 7)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 6 epsilon) 7)) (* 84 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 6 epsilon) 7)) (* 84 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 6 epsilon) 7)) (* 6 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ (* 2 epsilon) 7)) (* 49 epsilon))
    (and
      (= (* 7 (+ (* 2 epsilon) 7)) (* 49 epsilon))
      (>= (* (/ 1 2) (- (+ (* 2 epsilon) 7))) (* 2 (- epsilon)))))
  (or
    (> (* 7 (+ (* 3 epsilon) 7)) (* 56 epsilon))
    (and
      (= (* 7 (+ (* 3 epsilon) 7)) (* 56 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 7))) (* 3 (- epsilon)))))
  (or
    (> (* 7 (+ (* 4 epsilon) 7)) (* 63 epsilon))
    (and
      (= (* 7 (+ (* 4 epsilon) 7)) (* 63 epsilon))
      (>= (* (/ 1 2) (- (+ (* 4 epsilon) 7))) (* 4 (- epsilon)))))
  (or
    (> (* 7 (+ (* 5 epsilon) 7)) (* 70 epsilon))
    (and
      (= (* 7 (+ (* 5 epsilon) 7)) (* 70 epsilon))
      (>= (* (/ 1 2) (- (+ (* 5 epsilon) 7))) (* 5 (- epsilon)))))
  (or
    (> (* 7 (+ (* 6 epsilon) 7)) (* 77 epsilon))
    (and
      (= (* 7 (+ (* 6 epsilon) 7)) (* 77 epsilon))
      (>= (* (/ 1 2) (- (+ (* 6 epsilon) 7))) (* 6 (- epsilon)))))
  (or
    (> (* 7 (+ epsilon 1)) (* 12 epsilon))
    (and (= (* 7 (+ epsilon 1)) (* 12 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 12 (+ epsilon 7)) (* 7 (+ epsilon 1)))
    (and
      (= (* 12 (+ epsilon 7)) (* 7 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 7)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 2 epsilon) 7)) (* 14 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 2 epsilon) 7)) (* 14 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 7)) (* 2 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 3 epsilon) 7)) (* 21 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 3 epsilon) 7)) (* 21 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 7)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 4 epsilon) 7)) (* 28 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 4 epsilon) 7)) (* 28 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 4 epsilon) 7)) (* 4 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 5 epsilon) 7)) (* 35 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 5 epsilon) 7)) (* 35 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 7)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 6 epsilon) 7)) (* 42 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 6 epsilon) 7)) (* 42 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 6 epsilon) 7)) (* 6 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 2 epsilon) 7)) (* 49 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 2 epsilon) 7)) (* 49 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 7)) (* 2 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 3 epsilon) 7)) (* 56 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 3 epsilon) 7)) (* 56 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 7)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 4 epsilon) 7)) (* 63 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 4 epsilon) 7)) (* 63 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 4 epsilon) 7)) (* 4 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 5 epsilon) 7)) (* 70 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 5 epsilon) 7)) (* 70 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 7)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 6 epsilon) 7)) (* 77 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 6 epsilon) 7)) (* 77 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 6 epsilon) 7)) (* 6 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ (* 3 epsilon) 7)) (* 49 epsilon))
    (and
      (= (* 7 (+ (* 3 epsilon) 7)) (* 49 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 7))) (* 3 (- epsilon)))))
  (or
    (> (* 7 (+ (* 4 epsilon) 7)) (* 56 epsilon))
    (and
      (= (* 7 (+ (* 4 epsilon) 7)) (* 56 epsilon))
      (>= (* (/ 1 2) (- (+ (* 4 epsilon) 7))) (* 4 (- epsilon)))))
  (or
    (> (* 7 (+ (* 5 epsilon) 7)) (* 63 epsilon))
    (and
      (= (* 7 (+ (* 5 epsilon) 7)) (* 63 epsilon))
      (>= (* (/ 1 2) (- (+ (* 5 epsilon) 7))) (* 5 (- epsilon)))))
  (or
    (> (* 7 (+ (* 6 epsilon) 7)) (* 70 epsilon))
    (and
      (= (* 7 (+ (* 6 epsilon) 7)) (* 70 epsilon))
      (>= (* (/ 1 2) (- (+ (* 6 epsilon) 7))) (* 6 (- epsilon)))))
  (or
    (> (* 7 (+ epsilon 1)) (* 11 epsilon))
    (and (= (* 7 (+ epsilon 1)) (* 11 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 11 (+ epsilon 7)) (* 7 (+ epsilon 1)))
    (and
      (= (* 11 (+ epsilon 7)) (* 7 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 7)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 2 epsilon) 7)) (* 14 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 2 epsilon) 7)) (* 14 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 7)) (* 2 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 3 epsilon) 7)) (* 21 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 3 epsilon) 7)) (* 21 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 7)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 4 epsilon) 7)) (* 28 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 4 epsilon) 7)) (* 28 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 4 epsilon) 7)) (* 4 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 5 epsilon) 7)) (* 35 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 5 epsilon) 7)) (* 35 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 7)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 6 epsilon) 7)) (* 42 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 6 epsilon) 7)) (* 42 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 6 epsilon) 7)) (* 6 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 3 epsilon) 7)) (* 49 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 3 epsilon) 7)) (* 49 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 7)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 4 epsilon) 7)) (* 56 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 4 epsilon) 7)) (* 56 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 4 epsilon) 7)) (* 4 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 5 epsilon) 7)) (* 63 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 5 epsilon) 7)) (* 63 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 7)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 6 epsilon) 7)) (* 70 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 6 epsilon) 7)) (* 70 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 6 epsilon) 7)) (* 6 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ (* 4 epsilon) 7)) (* 49 epsilon))
    (and
      (= (* 7 (+ (* 4 epsilon) 7)) (* 49 epsilon))
      (>= (* (/ 1 2) (- (+ (* 4 epsilon) 7))) (* 4 (- epsilon)))))
  (or
    (> (* 7 (+ (* 5 epsilon) 7)) (* 56 epsilon))
    (and
      (= (* 7 (+ (* 5 epsilon) 7)) (* 56 epsilon))
      (>= (* (/ 1 2) (- (+ (* 5 epsilon) 7))) (* 5 (- epsilon)))))
  (or
    (> (* 7 (+ (* 6 epsilon) 7)) (* 63 epsilon))
    (and
      (= (* 7 (+ (* 6 epsilon) 7)) (* 63 epsilon))
      (>= (* (/ 1 2) (- (+ (* 6 epsilon) 7))) (* 6 (- epsilon)))))
  (or
    (> (* 7 (+ epsilon 1)) (* 10 epsilon))
    (and (= (* 7 (+ epsilon 1)) (* 10 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 10 (+ epsilon 7)) (* 7 (+ epsilon 1)))
    (and
      (= (* 10 (+ epsilon 7)) (* 7 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 7)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ (* 2 epsilon) 7)) (* 14 (+ epsilon 1)))
    (and
      (= (* 10 (+ (* 2 epsilon) 7)) (* 14 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 7)) (* 2 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ (* 3 epsilon) 7)) (* 21 (+ epsilon 1)))
    (and
      (= (* 10 (+ (* 3 epsilon) 7)) (* 21 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 7)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ (* 4 epsilon) 7)) (* 28 (+ epsilon 1)))
    (and
      (= (* 10 (+ (* 4 epsilon) 7)) (* 28 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 4 epsilon) 7)) (* 4 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ (* 5 epsilon) 7)) (* 35 (+ epsilon 1)))
    (and
      (= (* 10 (+ (* 5 epsilon) 7)) (* 35 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 7)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ (* 6 epsilon) 7)) (* 42 (+ epsilon 1)))
    (and
      (= (* 10 (+ (* 6 epsilon) 7)) (* 42 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 6 epsilon) 7)) (* 6 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ (* 4 epsilon) 7)) (* 49 (+ epsilon 1)))
    (and
      (= (* 10 (+ (* 4 epsilon) 7)) (* 49 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 4 epsilon) 7)) (* 4 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ (* 5 epsilon) 7)) (* 56 (+ epsilon 1)))
    (and
      (= (* 10 (+ (* 5 epsilon) 7)) (* 56 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 7)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ (* 6 epsilon) 7)) (* 63 (+ epsilon 1)))
    (and
      (= (* 10 (+ (* 6 epsilon) 7)) (* 63 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 6 epsilon) 7)) (* 6 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ (* 5 epsilon) 7)) (* 49 epsilon))
    (and
      (= (* 7 (+ (* 5 epsilon) 7)) (* 49 epsilon))
      (>= (* (/ 1 2) (- (+ (* 5 epsilon) 7))) (* 5 (- epsilon)))))
  (or
    (> (* 7 (+ (* 6 epsilon) 7)) (* 56 epsilon))
    (and
      (= (* 7 (+ (* 6 epsilon) 7)) (* 56 epsilon))
      (>= (* (/ 1 2) (- (+ (* 6 epsilon) 7))) (* 6 (- epsilon)))))
  (or
    (> (* 7 (+ epsilon 1)) (* 9 epsilon))
    (and (= (* 7 (+ epsilon 1)) (* 9 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 9 (+ epsilon 7)) (* 7 (+ epsilon 1)))
    (and
      (= (* 9 (+ epsilon 7)) (* 7 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 7)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 9 (+ (* 2 epsilon) 7)) (* 14 (+ epsilon 1)))
    (and
      (= (* 9 (+ (* 2 epsilon) 7)) (* 14 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 7)) (* 2 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 9 (+ (* 3 epsilon) 7)) (* 21 (+ epsilon 1)))
    (and
      (= (* 9 (+ (* 3 epsilon) 7)) (* 21 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 7)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 9 (+ (* 4 epsilon) 7)) (* 28 (+ epsilon 1)))
    (and
      (= (* 9 (+ (* 4 epsilon) 7)) (* 28 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 4 epsilon) 7)) (* 4 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 9 (+ (* 5 epsilon) 7)) (* 35 (+ epsilon 1)))
    (and
      (= (* 9 (+ (* 5 epsilon) 7)) (* 35 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 7)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 9 (+ (* 6 epsilon) 7)) (* 42 (+ epsilon 1)))
    (and
      (= (* 9 (+ (* 6 epsilon) 7)) (* 42 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 6 epsilon) 7)) (* 6 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 9 (+ (* 5 epsilon) 7)) (* 49 (+ epsilon 1)))
    (and
      (= (* 9 (+ (* 5 epsilon) 7)) (* 49 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 7)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 9 (+ (* 6 epsilon) 7)) (* 56 (+ epsilon 1)))
    (and
      (= (* 9 (+ (* 6 epsilon) 7)) (* 56 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 6 epsilon) 7)) (* 6 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ (* 6 epsilon) 7)) (* 49 epsilon))
    (and
      (= (* 7 (+ (* 6 epsilon) 7)) (* 49 epsilon))
      (>= (* (/ 1 2) (- (+ (* 6 epsilon) 7))) (* 6 (- epsilon)))))
  (or
    (> (* 7 (+ epsilon 1)) (* 8 epsilon))
    (and (= (* 7 (+ epsilon 1)) (* 8 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 8 (+ epsilon 7)) (* 7 (+ epsilon 1)))
    (and
      (= (* 8 (+ epsilon 7)) (* 7 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 7)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ (* 2 epsilon) 7)) (* 14 (+ epsilon 1)))
    (and
      (= (* 8 (+ (* 2 epsilon) 7)) (* 14 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 7)) (* 2 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ (* 3 epsilon) 7)) (* 21 (+ epsilon 1)))
    (and
      (= (* 8 (+ (* 3 epsilon) 7)) (* 21 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 7)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ (* 4 epsilon) 7)) (* 28 (+ epsilon 1)))
    (and
      (= (* 8 (+ (* 4 epsilon) 7)) (* 28 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 4 epsilon) 7)) (* 4 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ (* 5 epsilon) 7)) (* 35 (+ epsilon 1)))
    (and
      (= (* 8 (+ (* 5 epsilon) 7)) (* 35 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 7)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ (* 6 epsilon) 7)) (* 42 (+ epsilon 1)))
    (and
      (= (* 8 (+ (* 6 epsilon) 7)) (* 42 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 6 epsilon) 7)) (* 6 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ (* 6 epsilon) 7)) (* 49 (+ epsilon 1)))
    (and
      (= (* 8 (+ (* 6 epsilon) 7)) (* 49 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 6 epsilon) 7)) (* 6 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ epsilon 7)) (* 7 (+ epsilon 1)))
    (and
      (= (* 7 (+ epsilon 7)) (* 7 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 7)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ (* 2 epsilon) 7)) (* 14 (+ epsilon 1)))
    (and
      (= (* 7 (+ (* 2 epsilon) 7)) (* 14 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 7)) (* 2 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ (* 3 epsilon) 7)) (* 21 (+ epsilon 1)))
    (and
      (= (* 7 (+ (* 3 epsilon) 7)) (* 21 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 7)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ (* 4 epsilon) 7)) (* 28 (+ epsilon 1)))
    (and
      (= (* 7 (+ (* 4 epsilon) 7)) (* 28 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 4 epsilon) 7)) (* 4 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ (* 5 epsilon) 7)) (* 35 (+ epsilon 1)))
    (and
      (= (* 7 (+ (* 5 epsilon) 7)) (* 35 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 7)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 7 (+ (* 6 epsilon) 7)) (* 42 (+ epsilon 1)))
    (and
      (= (* 7 (+ (* 6 epsilon) 7)) (* 42 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 6 epsilon) 7)) (* 6 (- epsilon) (+ epsilon 1)))))
  (>= (* 7 (+ epsilon 7)) 49)
  (>= (* 7 (+ (* 2 epsilon) 7)) 49)
  (>= (* 7 (+ (* 3 epsilon) 7)) 49)
  (>= (* 7 (+ (* 4 epsilon) 7)) 49)
  (>= (* 7 (+ (* 5 epsilon) 7)) 49)
  (>= (* 7 (+ (* 6 epsilon) 7)) 49)
  (>= (* 7 (+ epsilon 1)) 7)
  (>= (* 77 (+ (* 4 epsilon) 7)) (* 28 (+ (* 5 epsilon) 7)))
  (>= (* 77 (+ (* 4 epsilon) 7)) (* 28 (+ (* 6 epsilon) 7)))
  (>= (* 11 (+ (* 4 epsilon) 7)) (* 28 (+ epsilon 1)))
  (>= (* 7 (+ (* 4 epsilon) 7) (+ (* 5 epsilon) 7) (+ (* 6 epsilon) 7) (+ epsilon 1)) (* (/ 1 7) (+ (* 8068 epsilon epsilon epsilon) (* 31311 epsilon epsilon) (* 39984 epsilon) 16807)))
  (>= (* 63 (+ (* 2 epsilon) 7)) (* 14 (+ (* 3 epsilon) 7)))
  (>= (* 63 (+ (* 2 epsilon) 7)) (* 14 (+ (* 4 epsilon) 7)))
  (>= (* 63 (+ (* 2 epsilon) 7)) (* 14 (+ (* 5 epsilon) 7)))
  (>= (* 63 (+ (* 2 epsilon) 7)) (* 14 (+ (* 6 epsilon) 7)))
  (>= (* 9 (+ (* 2 epsilon) 7)) (* 14 (+ epsilon 1)))
  (>= (* 13 (+ (* 6 epsilon) 7)) (* 42 (+ epsilon 1)))
  (>= (* (/ 1 7) (+ (* 59652 epsilon epsilon epsilon epsilon epsilon) (* 546714 epsilon epsilon epsilon epsilon) (* 1914920 epsilon epsilon epsilon) (* 3222485 epsilon epsilon) (* 2617090 epsilon) 823543)) (* (/ 1 7) (+ (* 2 epsilon) 7) (+ (* 3 epsilon) 7) (+ (* 330 epsilon) 343) (+ (* 4 epsilon) 7) (+ (* 5 epsilon) 7)))
  (>= (* 7 (+ (* 2 epsilon) 7) (+ (* 3 epsilon) 7) (+ (* 4 epsilon) 7) (+ (* 5 epsilon) 7) (+ (* 6 epsilon) 7) (+ epsilon 1)) (* (/ 1 7) (+ (* 59652 epsilon epsilon epsilon epsilon epsilon) (* 546714 epsilon epsilon epsilon epsilon) (* 1914920 epsilon epsilon epsilon) (* 3222485 epsilon epsilon) (* 2617090 epsilon) 823543)))
  (>= (* 56 (+ epsilon 7)) (* 7 (+ (* 2 epsilon) 7)))
  (>= (* 56 (+ epsilon 7)) (* 7 (+ (* 3 epsilon) 7)))
  (>= (* 56 (+ epsilon 7)) (* 7 (+ (* 4 epsilon) 7)))
  (>= (* 56 (+ epsilon 7)) (* 7 (+ (* 5 epsilon) 7)))
  (>= (* 56 (+ epsilon 7)) (* 7 (+ (* 6 epsilon) 7)))
  (>= (* 8 (+ epsilon 7)) (* 7 (+ epsilon 1)))
  (>= (* 84 (+ (* 5 epsilon) 7)) (* 35 (+ (* 6 epsilon) 7)))
  (>= (* 12 (+ (* 5 epsilon) 7)) (* 35 (+ epsilon 1)))
  (>= (* (/ 1 7) (+ (* 69264 epsilon epsilon epsilon epsilon epsilon epsilon) (* 1077412 epsilon epsilon epsilon epsilon epsilon) (* 6209672 epsilon epsilon epsilon epsilon) (* 17515295 epsilon epsilon epsilon) (* 25966815 epsilon epsilon) (* 19412085 epsilon) 5764801)) (* (/ 1 7) (+ (* 2 epsilon) 7) (+ (* 3 epsilon) 7) (+ (* 4 epsilon) 7) (+ epsilon 7) (+ (* 1830 epsilon epsilon) (* 4207 epsilon) 2401)))
  (>= (* 70 (+ (* 3 epsilon) 7)) (* 21 (+ (* 4 epsilon) 7)))
  (>= (* 70 (+ (* 3 epsilon) 7)) (* 21 (+ (* 5 epsilon) 7)))
  (>= (* 70 (+ (* 3 epsilon) 7)) (* 21 (+ (* 6 epsilon) 7)))
  (>= (* 10 (+ (* 3 epsilon) 7)) (* 21 (+ epsilon 1)))
  (>= (* (/ 1 7) (+ (* 26700 epsilon epsilon epsilon epsilon) (* 160034 epsilon epsilon epsilon) (* 351379 epsilon epsilon) (* 335454 epsilon) 117649)) (* 7 (+ (* 3 epsilon) 7) (+ (* 4 epsilon) 7) (+ (* 5 epsilon) 7) (+ (* 6 epsilon) 7)))
  (>= (* (/ 1 7) (+ (* 69264 epsilon epsilon epsilon epsilon epsilon epsilon) (* 1077412 epsilon epsilon epsilon epsilon epsilon) (* 6209672 epsilon epsilon epsilon epsilon) (* 17515295 epsilon epsilon epsilon) (* 25966815 epsilon epsilon) (* 19412085 epsilon) 5764801)) (* (/ 1 7) (+ (* 2 epsilon) 7) (+ epsilon 7) (+ (* 26700 epsilon epsilon epsilon epsilon) (* 160034 epsilon epsilon epsilon) (* 351379 epsilon epsilon) (* 335454 epsilon) 117649)))
  (>= (* 7 (+ (* 2 epsilon) 7) (+ (* 3 epsilon) 7) (+ (* 4 epsilon) 7) (+ (* 5 epsilon) 7) (+ (* 6 epsilon) 7) (+ epsilon 1) (+ epsilon 7)) (* (/ 1 7) (+ (* 69264 epsilon epsilon epsilon epsilon epsilon epsilon) (* 1077412 epsilon epsilon epsilon epsilon epsilon) (* 6209672 epsilon epsilon epsilon epsilon) (* 17515295 epsilon epsilon epsilon) (* 25966815 epsilon epsilon) (* 19412085 epsilon) 5764801))))))
(check-sat)
