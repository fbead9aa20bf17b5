; Written by `prophet-exact prove --export`. Do not edit.
; At budget = 3: Each point of the range lies in a region where the numbers form an instance, no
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
  (>= (* (/ 1 3) epsilon) 0)
  (>= (* (/ 2 3) epsilon) 0)
  (<= epsilon 1)
  (>= (- 1 epsilon) 0)
  (<= (- 1 epsilon) 1)
  (distinct (- 1 epsilon) 0)
  (distinct (* (/ 1 3) (+ epsilon 3)) 0)
  (distinct (+ epsilon 3) 0)
  (>= (+ epsilon 3) 0)
  (distinct (* (/ 1 3) (+ (* 2 epsilon) 3)) 0)
  (distinct (+ (* 2 epsilon) 3) 0)
  (>= (+ (* 2 epsilon) 3) 0)
  (distinct (+ epsilon 1) 0)
  (>= (+ epsilon 1) 0)
  (or
    (> (* 3 (+ epsilon 3)) (* 3 epsilon))
    (and (= (* 3 (+ epsilon 3)) (* 3 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 3))) (- epsilon))))
  (or
    (> (* 3 (+ (* 2 epsilon) 3)) (* 6 epsilon))
    (and
      (= (* 3 (+ (* 2 epsilon) 3)) (* 6 epsilon))
      (>= (* (/ 1 2) (- (+ (* 2 epsilon) 3))) (* 2 (- epsilon)))))
  (or
    (> (* 3 (+ epsilon 1)) (* 3 epsilon))
    (and (= (* 3 (+ epsilon 1)) (* 3 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 3 (+ epsilon 3)) (* 9 epsilon))
    (and (= (* 3 (+ epsilon 3)) (* 9 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 3))) (- epsilon))))
  (or
    (> (* 3 (+ (* 2 epsilon) 3)) (* 12 epsilon))
    (and
      (= (* 3 (+ (* 2 epsilon) 3)) (* 12 epsilon))
      (>= (* (/ 1 2) (- (+ (* 2 epsilon) 3))) (* 2 (- epsilon)))))
  (or
    (> (* 3 (+ epsilon 1)) (* 5 epsilon))
    (and (= (* 3 (+ epsilon 1)) (* 5 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 5 (+ epsilon 3)) (* 3 (+ epsilon 1)))
    (and
      (= (* 5 (+ epsilon 3)) (* 3 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 3)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 5 (+ (* 2 epsilon) 3)) (* 6 (+ epsilon 1)))
    (and
      (= (* 5 (+ (* 2 epsilon) 3)) (* 6 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 3)) (* 2 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 5 (+ epsilon 3)) (* 9 (+ epsilon 1)))
    (and
      (= (* 5 (+ epsilon 3)) (* 9 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 3)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 5 (+ (* 2 epsilon) 3)) (* 12 (+ epsilon 1)))
    (and
      (= (* 5 (+ (* 2 epsilon) 3)) (* 12 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 3)) (* 2 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 3 (+ (* 2 epsilon) 3)) (* 9 epsilon))
    (and
      (= (* 3 (+ (* 2 epsilon) 3)) (* 9 epsilon))
      (>= (* (/ 1 2) (- (+ (* 2 epsilon) 3))) (* 2 (- epsilon)))))
  (or
    (> (* 3 (+ epsilon 1)) (* 4 epsilon))
    (and (= (* 3 (+ epsilon 1)) (* 4 epsilon)) (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
  (or
    (> (* 4 (+ epsilon 3)) (* 3 (+ epsilon 1)))
    (and
      (= (* 4 (+ epsilon 3)) (* 3 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 3)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 4 (+ (* 2 epsilon) 3)) (* 6 (+ epsilon 1)))
    (and
      (= (* 4 (+ (* 2 epsilon) 3)) (* 6 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 3)) (* 2 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 4 (+ (* 2 epsilon) 3)) (* 9 (+ epsilon 1)))
    (and
      (= (* 4 (+ (* 2 epsilon) 3)) (* 9 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 3)) (* 2 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 3 (+ epsilon 3)) (* 3 (+ epsilon 1)))
    (and
      (= (* 3 (+ epsilon 3)) (* 3 (+ epsilon 1)))
      (>= (* (- epsilon) (+ epsilon 3)) (* (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 3 (+ (* 2 epsilon) 3)) (* 6 (+ epsilon 1)))
    (and
      (= (* 3 (+ (* 2 epsilon) 3)) (* 6 (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 3)) (* 2 (- epsilon) (+ epsilon 1)))))
  (>= (* 3 (+ epsilon 3)) 9)
  (>= (* 3 (+ (* 2 epsilon) 3)) 9)
  (>= (* 3 (+ epsilon 1)) 3)
  (>= (* 5 (+ (* 2 epsilon) 3)) (* 6 (+ epsilon 1)))
  (>= (* 3 (+ (* 2 epsilon) 3) (+ epsilon 1)) (* (/ 1 3) (+ (* 22 epsilon) 27)))
  (>= (* 12 (+ epsilon 3)) (* 3 (+ (* 2 epsilon) 3)))
  (>= (* 4 (+ epsilon 3)) (* 3 (+ epsilon 1)))
  (>= (* (/ 1 3) (+ (* 26 epsilon epsilon) (* 99 epsilon) 81)) (* 3 (+ (* 2 epsilon) 3) (+ epsilon 3)))
  (>= (* 3 (+ (* 2 epsilon) 3) (+ epsilon 1) (+ epsilon 3)) (* (/ 1 3) (+ (* 26 epsilon epsilon) (* 99 epsilon) 81))))))
(check-sat)
