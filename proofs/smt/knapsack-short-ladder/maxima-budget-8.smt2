; Written by `prophet-exact prove --export`. Do not edit.
; At budget = 8: Each point of the range lies in a region where the numbers form an instance, no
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
  (>= (* (/ 1 8) epsilon) 0)
  (>= (* (/ 1 4) epsilon) 0)
  (>= (* (/ 1 2) epsilon) 0)
  (>= (* (/ 3 8) epsilon) 0)
  (>= (* (/ 5 8) epsilon) 0)
  (>= (* (/ 3 4) epsilon) 0)
  (>= (* (/ 7 8) epsilon) 0)
  (<= epsilon 1)
  (>= (- 1 epsilon) 0)
  (<= (- 1 epsilon) 1)
  (distinct (- 1 epsilon) 0)
  (distinct (* (/ 1 8) (+ epsilon 8)) 0)
  (distinct (+ epsilon 8) 0)
  (>= (+ epsilon 8) 0)
  (distinct (* (/ 1 4) (+ epsilon 4)) 0)
  (distinct (+ epsilon 4) 0)
  (>= (+ epsilon 4) 0)
  (distinct (* (/ 1 8) (+ (* 3 epsilon) 8)) 0)
  (distinct (+ (* 3 epsilon) 8) 0)
  (>= (+ (* 3 epsilon) 8) 0)
  (distinct (* (/ 1 2) (+ epsilon 2)) 0)
  (distinct (+ epsilon 2) 0)
  (>= (+ epsilon 2) 0)
  (distinct (* (/ 1 8) (+ (* 5 epsilon) 8)) 0)
  (distinct (+ (* 5 epsilon) 8) 0)
  (>= (+ (* 5 epsilon) 8) 0)
  (distinct (* (/ 1 4) (+ (* 3 epsilon) 4)) 0)
  (distinct (+ (* 3 epsilon) 4) 0)
  (>= (+ (* 3 epsilon) 4) 0)
  (distinct (* (/ 1 8) (+ (* 7 epsilon) 8)) 0)
  (distinct (+ (* 7 epsilon) 8) 0)
  (>= (+ (* 7 epsilon) 8) 0)
  (distinct (+ epsilon 1) 0)
  (>= (+ epsilon 1) 0)
  (or
    (> (* 8 (+ epsilon 8)) (* 8 epsilon))
    (and (= (* 8 (+ epsilon 8)) (* 8 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 8))) (- epsilon))))
  (or
    (> (* 8 (+ epsilon 4)) (* 8 epsilon))
    (and (= (* 8 (+ epsilon 4)) (* 8 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 4))) (- epsilon))))
  (or
    (> (* 8 (+ (* 3 epsilon) 8)) (* 24 epsilon))
    (and
      (= (* 8 (+ (* 3 epsilon) 8)) (* 24 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 8))) (* 3 (- epsilon)))))
  (or
    (> (* 8 (+ epsilon 2)) (* 8 epsilon))
    (and (= (* 8 (+ epsilon 2)) (* 8 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 2))) (- epsilon))))
  (or
    (> (* 8 (+ (* 5 epsilon) 8)) (* 40 epsilon))
    (and
      (= (* 8 (+ (* 5 epsilon) 8)) (* 40 epsilon))
      (>= (* (/ 1 2) (- (+ (* 5 epsilon) 8))) (* 5 (- epsilon)))))
  (or
    (> (* 8 (+ (* 3 epsilon) 4)) (* 24 epsilon))
    (and
      (= (* 8 (+ (* 3 epsilon) 4)) (* 24 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 4))) (* 3 (- epsilon)))))
  (or
    (> (* 8 (+ (* 7 epsilon) 8)) (* 56 epsilon))
    (and
      (= (* 8 (+ (* 7 epsilon) 8)) (* 56 epsilon))
      (>= (* (/ 1 2) (- (+ (* 7 epsilon) 8))) (* 7 (- epsilon)))))
  (or
    (> (* 8 (+ epsilon 8)) (* 64 epsilon))
    (and (= (* 8 (+ epsilon 8)) (* 64 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 8))) (- epsilon))))
  (or
    (> (* 8 (+ epsilon 4)) (* 36 epsilon))
    (and (= (* 8 (+ epsilon 4)) (* 36 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 4))) (- epsilon))))
  (or
    (> (* 8 (+ (* 3 epsilon) 8)) (* 80 epsilon))
    (and
      (= (* 8 (+ (* 3 epsilon) 8)) (* 80 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 8))) (* 3 (- epsilon)))))
  (or
    (> (* 8 (+ epsilon 2)) (* 22 epsilon))
    (and (= (* 8 (+ epsilon 2)) (* 22 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 2))) (- epsilon))))
  (or
    (> (* 8 (+ (* 5 epsilon) 8)) (* 96 epsilon))
    (and
      (= (* 8 (+ (* 5 epsilon) 8)) (* 96 epsilon))
      (>= (* (/ 1 2) (- (+ (* 5 epsilon) 8))) (* 5 (- epsilon)))))
  (or
    (> (* 8 (+ (* 3 epsilon) 4)) (* 52 epsilon))
    (and
      (= (* 8 (+ (* 3 epsilon) 4)) (* 52 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 4))) (* 3 (- epsilon)))))
  (or
    (> (* 8 (+ (* 7 epsilon) 8)) (* 112 epsilon))
    (and
      (= (* 8 (+ (* 7 epsilon) 8)) (* 112 epsilon))
      (>= (* (/ 1 2) (- (+ (* 7 epsilon) 8))) (* 7 (- epsilon)))))
  (or
    (> (* 8 (+ epsilon 1)) (* 15 epsilon))
    (and (= (* 8 (+ epsilon 1)) (* 15 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 15 (+ epsilon 8)) (* 8 (+ epsilon 1)))
    (and
      (= (* 15 (+ epsilon 8)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 8)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 15 (+ epsilon 4)) (* 8 (+ epsilon 1)))
    (and
      (= (* 15 (+ epsilon 4)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 4)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 15 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
    (and
      (= (* 15 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 8)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 15 (+ epsilon 2)) (* 8 (+ epsilon 1)))
    (and
      (= (* 15 (+ epsilon 2)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 15 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
    (and
      (= (* 15 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 8)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 15 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
    (and
      (= (* 15 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 15 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
    (and
      (= (* 15 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 7 epsilon) 8)) (* 7 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 15 (+ epsilon 8)) (* 64 (+ epsilon 1)))
    (and
      (= (* 15 (+ epsilon 8)) (* 64 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 8)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 15 (+ epsilon 4)) (* 36 (+ epsilon 1)))
    (and
      (= (* 15 (+ epsilon 4)) (* 36 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 4)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 15 (+ (* 3 epsilon) 8)) (* 80 (+ epsilon 1)))
    (and
      (= (* 15 (+ (* 3 epsilon) 8)) (* 80 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 8)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 15 (+ epsilon 2)) (* 22 (+ epsilon 1)))
    (and
      (= (* 15 (+ epsilon 2)) (* 22 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 15 (+ (* 5 epsilon) 8)) (* 96 (+ epsilon 1)))
    (and
      (= (* 15 (+ (* 5 epsilon) 8)) (* 96 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 8)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 15 (+ (* 3 epsilon) 4)) (* 52 (+ epsilon 1)))
    (and
      (= (* 15 (+ (* 3 epsilon) 4)) (* 52 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 15 (+ (* 7 epsilon) 8)) (* 112 (+ epsilon 1)))
    (and
      (= (* 15 (+ (* 7 epsilon) 8)) (* 112 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 7 epsilon) 8)) (* 7 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ epsilon 4)) (* 32 epsilon))
    (and (= (* 8 (+ epsilon 4)) (* 32 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 4))) (- epsilon))))
  (or
    (> (* 8 (+ (* 3 epsilon) 8)) (* 72 epsilon))
    (and
      (= (* 8 (+ (* 3 epsilon) 8)) (* 72 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 8))) (* 3 (- epsilon)))))
  (or
    (> (* 8 (+ epsilon 2)) (* 20 epsilon))
    (and (= (* 8 (+ epsilon 2)) (* 20 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 2))) (- epsilon))))
  (or
    (> (* 8 (+ (* 5 epsilon) 8)) (* 88 epsilon))
    (and
      (= (* 8 (+ (* 5 epsilon) 8)) (* 88 epsilon))
      (>= (* (/ 1 2) (- (+ (* 5 epsilon) 8))) (* 5 (- epsilon)))))
  (or
    (> (* 8 (+ (* 3 epsilon) 4)) (* 48 epsilon))
    (and
      (= (* 8 (+ (* 3 epsilon) 4)) (* 48 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 4))) (* 3 (- epsilon)))))
  (or
    (> (* 8 (+ (* 7 epsilon) 8)) (* 104 epsilon))
    (and
      (= (* 8 (+ (* 7 epsilon) 8)) (* 104 epsilon))
      (>= (* (/ 1 2) (- (+ (* 7 epsilon) 8))) (* 7 (- epsilon)))))
  (or
    (> (* 8 (+ epsilon 1)) (* 14 epsilon))
    (and (= (* 8 (+ epsilon 1)) (* 14 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 14 (+ epsilon 8)) (* 8 (+ epsilon 1)))
    (and
      (= (* 14 (+ epsilon 8)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 8)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 14 (+ epsilon 4)) (* 8 (+ epsilon 1)))
    (and
      (= (* 14 (+ epsilon 4)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 4)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 14 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
    (and
      (= (* 14 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 8)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 14 (+ epsilon 2)) (* 8 (+ epsilon 1)))
    (and
      (= (* 14 (+ epsilon 2)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 14 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
    (and
      (= (* 14 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 8)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 14 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
    (and
      (= (* 14 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 14 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
    (and
      (= (* 14 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 7 epsilon) 8)) (* 7 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 14 (+ epsilon 4)) (* 32 (+ epsilon 1)))
    (and
      (= (* 14 (+ epsilon 4)) (* 32 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 4)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 14 (+ (* 3 epsilon) 8)) (* 72 (+ epsilon 1)))
    (and
      (= (* 14 (+ (* 3 epsilon) 8)) (* 72 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 8)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 14 (+ epsilon 2)) (* 20 (+ epsilon 1)))
    (and
      (= (* 14 (+ epsilon 2)) (* 20 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 14 (+ (* 5 epsilon) 8)) (* 88 (+ epsilon 1)))
    (and
      (= (* 14 (+ (* 5 epsilon) 8)) (* 88 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 8)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 14 (+ (* 3 epsilon) 4)) (* 48 (+ epsilon 1)))
    (and
      (= (* 14 (+ (* 3 epsilon) 4)) (* 48 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 14 (+ (* 7 epsilon) 8)) (* 104 (+ epsilon 1)))
    (and
      (= (* 14 (+ (* 7 epsilon) 8)) (* 104 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 7 epsilon) 8)) (* 7 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ (* 3 epsilon) 8)) (* 64 epsilon))
    (and
      (= (* 8 (+ (* 3 epsilon) 8)) (* 64 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 8))) (* 3 (- epsilon)))))
  (or
    (> (* 8 (+ epsilon 2)) (* 18 epsilon))
    (and (= (* 8 (+ epsilon 2)) (* 18 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 2))) (- epsilon))))
  (or
    (> (* 8 (+ (* 5 epsilon) 8)) (* 80 epsilon))
    (and
      (= (* 8 (+ (* 5 epsilon) 8)) (* 80 epsilon))
      (>= (* (/ 1 2) (- (+ (* 5 epsilon) 8))) (* 5 (- epsilon)))))
  (or
    (> (* 8 (+ (* 3 epsilon) 4)) (* 44 epsilon))
    (and
      (= (* 8 (+ (* 3 epsilon) 4)) (* 44 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 4))) (* 3 (- epsilon)))))
  (or
    (> (* 8 (+ (* 7 epsilon) 8)) (* 96 epsilon))
    (and
      (= (* 8 (+ (* 7 epsilon) 8)) (* 96 epsilon))
      (>= (* (/ 1 2) (- (+ (* 7 epsilon) 8))) (* 7 (- epsilon)))))
  (or
    (> (* 8 (+ epsilon 1)) (* 13 epsilon))
    (and (= (* 8 (+ epsilon 1)) (* 13 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 13 (+ epsilon 8)) (* 8 (+ epsilon 1)))
    (and
      (= (* 13 (+ epsilon 8)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 8)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ epsilon 4)) (* 8 (+ epsilon 1)))
    (and
      (= (* 13 (+ epsilon 4)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 4)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 8)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ epsilon 2)) (* 8 (+ epsilon 1)))
    (and
      (= (* 13 (+ epsilon 2)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 8)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 7 epsilon) 8)) (* 7 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 3 epsilon) 8)) (* 64 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 3 epsilon) 8)) (* 64 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 8)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ epsilon 2)) (* 18 (+ epsilon 1)))
    (and
      (= (* 13 (+ epsilon 2)) (* 18 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 5 epsilon) 8)) (* 80 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 5 epsilon) 8)) (* 80 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 8)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 3 epsilon) 4)) (* 44 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 3 epsilon) 4)) (* 44 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 13 (+ (* 7 epsilon) 8)) (* 96 (+ epsilon 1)))
    (and
      (= (* 13 (+ (* 7 epsilon) 8)) (* 96 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 7 epsilon) 8)) (* 7 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ epsilon 2)) (* 16 epsilon))
    (and (= (* 8 (+ epsilon 2)) (* 16 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 2))) (- epsilon))))
  (or
    (> (* 8 (+ (* 5 epsilon) 8)) (* 72 epsilon))
    (and
      (= (* 8 (+ (* 5 epsilon) 8)) (* 72 epsilon))
      (>= (* (/ 1 2) (- (+ (* 5 epsilon) 8))) (* 5 (- epsilon)))))
  (or
    (> (* 8 (+ (* 3 epsilon) 4)) (* 40 epsilon))
    (and
      (= (* 8 (+ (* 3 epsilon) 4)) (* 40 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 4))) (* 3 (- epsilon)))))
  (or
    (> (* 8 (+ (* 7 epsilon) 8)) (* 88 epsilon))
    (and
      (= (* 8 (+ (* 7 epsilon) 8)) (* 88 epsilon))
      (>= (* (/ 1 2) (- (+ (* 7 epsilon) 8))) (* 7 (- epsilon)))))
  (or
    (> (* 8 (+ epsilon 1)) (* 12 epsilon))
    (and (= (* 8 (+ epsilon 1)) (* 12 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 12 (+ epsilon 8)) (* 8 (+ epsilon 1)))
    (and
      (= (* 12 (+ epsilon 8)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 8)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ epsilon 4)) (* 8 (+ epsilon 1)))
    (and
      (= (* 12 (+ epsilon 4)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 4)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 8)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ epsilon 2)) (* 8 (+ epsilon 1)))
    (and
      (= (* 12 (+ epsilon 2)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 8)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 7 epsilon) 8)) (* 7 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ epsilon 2)) (* 16 (+ epsilon 1)))
    (and
      (= (* 12 (+ epsilon 2)) (* 16 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 5 epsilon) 8)) (* 72 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 5 epsilon) 8)) (* 72 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 8)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 3 epsilon) 4)) (* 40 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 3 epsilon) 4)) (* 40 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 12 (+ (* 7 epsilon) 8)) (* 88 (+ epsilon 1)))
    (and
      (= (* 12 (+ (* 7 epsilon) 8)) (* 88 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 7 epsilon) 8)) (* 7 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ (* 5 epsilon) 8)) (* 64 epsilon))
    (and
      (= (* 8 (+ (* 5 epsilon) 8)) (* 64 epsilon))
      (>= (* (/ 1 2) (- (+ (* 5 epsilon) 8))) (* 5 (- epsilon)))))
  (or
    (> (* 8 (+ (* 3 epsilon) 4)) (* 36 epsilon))
    (and
      (= (* 8 (+ (* 3 epsilon) 4)) (* 36 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 4))) (* 3 (- epsilon)))))
  (or
    (> (* 8 (+ (* 7 epsilon) 8)) (* 80 epsilon))
    (and
      (= (* 8 (+ (* 7 epsilon) 8)) (* 80 epsilon))
      (>= (* (/ 1 2) (- (+ (* 7 epsilon) 8))) (* 7 (- epsilon)))))
  (or
    (> (* 8 (+ epsilon 1)) (* 11 epsilon))
    (and (= (* 8 (+ epsilon 1)) (* 11 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 11 (+ epsilon 8)) (* 8 (+ epsilon 1)))
    (and
      (= (* 11 (+ epsilon 8)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 8)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ epsilon 4)) (* 8 (+ epsilon 1)))
    (and
      (= (* 11 (+ epsilon 4)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 4)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 8)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ epsilon 2)) (* 8 (+ epsilon 1)))
    (and
      (= (* 11 (+ epsilon 2)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 8)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 7 epsilon) 8)) (* 7 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 5 epsilon) 8)) (* 64 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 5 epsilon) 8)) (* 64 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 8)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 3 epsilon) 4)) (* 36 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 3 epsilon) 4)) (* 36 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 11 (+ (* 7 epsilon) 8)) (* 80 (+ epsilon 1)))
    (and
      (= (* 11 (+ (* 7 epsilon) 8)) (* 80 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 7 epsilon) 8)) (* 7 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ (* 3 epsilon) 4)) (* 32 epsilon))
    (and
      (= (* 8 (+ (* 3 epsilon) 4)) (* 32 epsilon))
      (>= (* (/ 1 2) (- (+ (* 3 epsilon) 4))) (* 3 (- epsilon)))))
  (or
    (> (* 8 (+ (* 7 epsilon) 8)) (* 72 epsilon))
    (and
      (= (* 8 (+ (* 7 epsilon) 8)) (* 72 epsilon))
      (>= (* (/ 1 2) (- (+ (* 7 epsilon) 8))) (* 7 (- epsilon)))))
  (or
    (> (* 8 (+ epsilon 1)) (* 10 epsilon))
    (and (= (* 8 (+ epsilon 1)) (* 10 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 10 (+ epsilon 8)) (* 8 (+ epsilon 1)))
    (and
      (= (* 10 (+ epsilon 8)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 8)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ epsilon 4)) (* 8 (+ epsilon 1)))
    (and
      (= (* 10 (+ epsilon 4)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 4)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
    (and
      (= (* 10 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 8)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ epsilon 2)) (* 8 (+ epsilon 1)))
    (and
      (= (* 10 (+ epsilon 2)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
    (and
      (= (* 10 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 8)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
    (and
      (= (* 10 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
    (and
      (= (* 10 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 7 epsilon) 8)) (* 7 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ (* 3 epsilon) 4)) (* 32 (+ epsilon 1)))
    (and
      (= (* 10 (+ (* 3 epsilon) 4)) (* 32 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 10 (+ (* 7 epsilon) 8)) (* 72 (+ epsilon 1)))
    (and
      (= (* 10 (+ (* 7 epsilon) 8)) (* 72 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 7 epsilon) 8)) (* 7 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ (* 7 epsilon) 8)) (* 64 epsilon))
    (and
      (= (* 8 (+ (* 7 epsilon) 8)) (* 64 epsilon))
      (>= (* (/ 1 2) (- (+ (* 7 epsilon) 8))) (* 7 (- epsilon)))))
  (or
    (> (* 8 (+ epsilon 1)) (* 9 epsilon))
    (and (= (* 8 (+ epsilon 1)) (* 9 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 9 (+ epsilon 8)) (* 8 (+ epsilon 1)))
    (and
      (= (* 9 (+ epsilon 8)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 8)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 9 (+ epsilon 4)) (* 8 (+ epsilon 1)))
    (and
      (= (* 9 (+ epsilon 4)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 4)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 9 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
    (and
      (= (* 9 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 8)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 9 (+ epsilon 2)) (* 8 (+ epsilon 1)))
    (and
      (= (* 9 (+ epsilon 2)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 9 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
    (and
      (= (* 9 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 8)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 9 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
    (and
      (= (* 9 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 9 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
    (and
      (= (* 9 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 7 epsilon) 8)) (* 7 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 9 (+ (* 7 epsilon) 8)) (* 64 (+ epsilon 1)))
    (and
      (= (* 9 (+ (* 7 epsilon) 8)) (* 64 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 7 epsilon) 8)) (* 7 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ epsilon 1)) (* 8 epsilon))
    (and (= (* 8 (+ epsilon 1)) (* 8 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 8 (+ epsilon 8)) (* 8 (+ epsilon 1)))
    (and
      (= (* 8 (+ epsilon 8)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 8)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ epsilon 4)) (* 8 (+ epsilon 1)))
    (and
      (= (* 8 (+ epsilon 4)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 4)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
    (and
      (= (* 8 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 8)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ epsilon 2)) (* 8 (+ epsilon 1)))
    (and
      (= (* 8 (+ epsilon 2)) (* 8 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 2)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
    (and
      (= (* 8 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 5 epsilon) 8)) (* 5 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
    (and
      (= (* 8 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 3 epsilon) 4)) (* 3 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 8 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
    (and
      (= (* 8 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 7 epsilon) 8)) (* 7 (- epsilon) (+ epsilon 1)))))
  (>= (* 8 (+ epsilon 8)) 64)
  (>= (* 8 (+ epsilon 4)) 32)
  (>= (* 8 (+ (* 3 epsilon) 8)) 64)
  (>= (* 8 (+ epsilon 2)) 16)
  (>= (* 8 (+ (* 5 epsilon) 8)) 64)
  (>= (* 8 (+ (* 3 epsilon) 4)) 32)
  (>= (* 8 (+ (* 7 epsilon) 8)) 64)
  (>= (* 8 (+ epsilon 1)) 8)
  (>= (* 96 (+ epsilon 2)) (* 8 (+ (* 5 epsilon) 8)))
  (>= (* 48 (+ epsilon 2)) (* 8 (+ (* 3 epsilon) 4)))
  (>= (* 96 (+ epsilon 2)) (* 8 (+ (* 7 epsilon) 8)))
  (>= (* 12 (+ epsilon 2)) (* 8 (+ epsilon 1)))
  (>= (* 8 (+ (* 3 epsilon) 4) (+ (* 5 epsilon) 8) (+ (* 7 epsilon) 8) (+ epsilon 1) (+ epsilon 2)) (* (/ 1 2) (+ (* 2439 epsilon epsilon epsilon epsilon) (* 13486 epsilon epsilon epsilon) (* 27568 epsilon epsilon) (* 24704 epsilon) 8192)))
  (>= (* 80 (+ epsilon 4)) (* 8 (+ (* 3 epsilon) 8)))
  (>= (* 20 (+ epsilon 4)) (* 8 (+ epsilon 2)))
  (>= (* 80 (+ epsilon 4)) (* 8 (+ (* 5 epsilon) 8)))
  (>= (* 40 (+ epsilon 4)) (* 8 (+ (* 3 epsilon) 4)))
  (>= (* 80 (+ epsilon 4)) (* 8 (+ (* 7 epsilon) 8)))
  (>= (* 10 (+ epsilon 4)) (* 8 (+ epsilon 1)))
  (>= (* 112 (+ (* 3 epsilon) 4)) (* 24 (+ (* 7 epsilon) 8)))
  (>= (* 14 (+ (* 3 epsilon) 4)) (* 24 (+ epsilon 1)))
  (>= (* (/ 1 4) (+ (* 17865 epsilon epsilon epsilon epsilon epsilon epsilon) (* 207472 epsilon epsilon epsilon epsilon epsilon) (* 959592 epsilon epsilon epsilon epsilon) (* 2275040 epsilon epsilon epsilon) (* 2928640 epsilon epsilon) (* 1947648 epsilon) 524288)) (* (/ 1 4) (+ (* 3 epsilon) 8) (+ (* 5 epsilon) 8) (+ epsilon 2) (+ epsilon 4) (+ (* 819 epsilon epsilon) (* 1836 epsilon) 1024)))
  (>= (* 8 (+ (* 3 epsilon) 4) (+ (* 3 epsilon) 8) (+ (* 5 epsilon) 8) (+ (* 7 epsilon) 8) (+ epsilon 1) (+ epsilon 2) (+ epsilon 4)) (* (/ 1 4) (+ (* 17865 epsilon epsilon epsilon epsilon epsilon epsilon) (* 207472 epsilon epsilon epsilon epsilon epsilon) (* 959592 epsilon epsilon epsilon epsilon) (* 2275040 epsilon epsilon epsilon) (* 2928640 epsilon epsilon) (* 1947648 epsilon) 524288)))
  (>= (* 36 (+ epsilon 8)) (* 8 (+ epsilon 4)))
  (>= (* 72 (+ epsilon 8)) (* 8 (+ (* 3 epsilon) 8)))
  (>= (* 18 (+ epsilon 8)) (* 8 (+ epsilon 2)))
  (>= (* 72 (+ epsilon 8)) (* 8 (+ (* 5 epsilon) 8)))
  (>= (* 36 (+ epsilon 8)) (* 8 (+ (* 3 epsilon) 4)))
  (>= (* 72 (+ epsilon 8)) (* 8 (+ (* 7 epsilon) 8)))
  (>= (* 9 (+ epsilon 8)) (* 8 (+ epsilon 1)))
  (>= (* 52 (+ (* 5 epsilon) 8)) (* 40 (+ (* 3 epsilon) 4)))
  (>= (* 104 (+ (* 5 epsilon) 8)) (* 40 (+ (* 7 epsilon) 8)))
  (>= (* 13 (+ (* 5 epsilon) 8)) (* 40 (+ epsilon 1)))
  (>= (* (/ 1 8) (+ (* 41481 epsilon epsilon epsilon epsilon epsilon epsilon epsilon) (* 786060 epsilon epsilon epsilon epsilon epsilon epsilon) (* 5703152 epsilon epsilon epsilon epsilon epsilon) (* 21144704 epsilon epsilon epsilon epsilon) (* 44011520 epsilon epsilon epsilon) (* 52011008 epsilon epsilon) (* 32571392 epsilon) 8388608)) (* (/ 1 8) (+ (* 3 epsilon) 8) (+ epsilon 2) (+ epsilon 4) (+ epsilon 8) (+ (* 8945 epsilon epsilon epsilon) (* 33112 epsilon epsilon) (* 40512 epsilon) 16384)))
  (>= (* 22 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 2)))
  (>= (* 88 (+ (* 3 epsilon) 8)) (* 24 (+ (* 5 epsilon) 8)))
  (>= (* 44 (+ (* 3 epsilon) 8)) (* 24 (+ (* 3 epsilon) 4)))
  (>= (* 88 (+ (* 3 epsilon) 8)) (* 24 (+ (* 7 epsilon) 8)))
  (>= (* 11 (+ (* 3 epsilon) 8)) (* 24 (+ epsilon 1)))
  (>= (* 15 (+ (* 7 epsilon) 8)) (* 56 (+ epsilon 1)))
  (>= (* (/ 1 8) (+ (* 32079 epsilon epsilon epsilon epsilon epsilon) (* 255500 epsilon epsilon epsilon epsilon) (* 794520 epsilon epsilon epsilon) (* 1207680 epsilon epsilon) (* 898560 epsilon) 262144)) (* (/ 1 8) (+ (* 3 epsilon) 4) (+ (* 3 epsilon) 8) (+ (* 497 epsilon) 512) (+ (* 5 epsilon) 8) (+ epsilon 2)))
  (>= (* (/ 1 8) (+ (* 41481 epsilon epsilon epsilon epsilon epsilon epsilon epsilon) (* 786060 epsilon epsilon epsilon epsilon epsilon epsilon) (* 5703152 epsilon epsilon epsilon epsilon epsilon) (* 21144704 epsilon epsilon epsilon epsilon) (* 44011520 epsilon epsilon epsilon) (* 52011008 epsilon epsilon) (* 32571392 epsilon) 8388608)) (* (/ 1 8) (+ epsilon 4) (+ epsilon 8) (+ (* 32079 epsilon epsilon epsilon epsilon epsilon) (* 255500 epsilon epsilon epsilon epsilon) (* 794520 epsilon epsilon epsilon) (* 1207680 epsilon epsilon) (* 898560 epsilon) 262144)))
  (>= (* 8 (+ (* 3 epsilon) 4) (+ (* 3 epsilon) 8) (+ (* 5 epsilon) 8) (+ (* 7 epsilon) 8) (+ epsilon 1) (+ epsilon 2) (+ epsilon 4) (+ epsilon 8)) (* (/ 1 8) (+ (* 41481 epsilon epsilon epsilon epsilon epsilon epsilon epsilon) (* 786060 epsilon epsilon epsilon epsilon epsilon epsilon) (* 5703152 epsilon epsilon epsilon epsilon epsilon) (* 21144704 epsilon epsilon epsilon epsilon) (* 44011520 epsilon epsilon epsilon) (* 52011008 epsilon epsilon) (* 32571392 epsilon) 8388608))))))
(check-sat)
