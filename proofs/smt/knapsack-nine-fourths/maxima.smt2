; Written by `prophet-exact prove --export`. Do not edit.
; Each point of the range lies in a region where the numbers form an instance, no denominator is 0,
; and every maximum and every test is settled one way.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(assert (and (> epsilon 0) (> 1 epsilon)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const epsilon Real)
(assert (and (> epsilon 0) (> 1 epsilon)))
(assert (not (and
  (distinct epsilon 0)
  (>= epsilon 0)
  (<= epsilon 1)
  (>= (- 1 epsilon) 0)
  (<= (- 1 epsilon) 1)
  (distinct (- 1 epsilon) 0)
  (distinct (+ epsilon 1) 0)
  (>= (+ epsilon 1) 0)
  (distinct (+ (* 2 epsilon) 1) 0)
  (>= (+ (* 2 epsilon) 1) 0)
  (>= 2 epsilon)
  (or
    (> (* 2 (+ (* 2 epsilon) 1)) (* 2 epsilon (+ epsilon 1)))
    (and
      (= (* 2 (+ (* 2 epsilon) 1)) (* 2 epsilon (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 1)) (* 2 (- epsilon) (+ epsilon 1)))))
  (>= 2 (* 2 epsilon))
  (or
    (> (* 2 (+ (* 2 epsilon) 1)) (* 3 epsilon (+ epsilon 1)))
    (and
      (= (* 2 (+ (* 2 epsilon) 1)) (* 3 epsilon (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 1)) (* 2 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 3 (+ epsilon 1)) (+ (* 2 epsilon) 1))
    (and
      (= (* 3 (+ epsilon 1)) (+ (* 2 epsilon) 1))
      (>= (* 2 (- epsilon) (+ epsilon 1)) (* (- epsilon) (+ (* 2 epsilon) 1)))))
  (or
    (> (* 3 (+ epsilon 1)) (* 2 (+ (* 2 epsilon) 1)))
    (and
      (= (* 3 (+ epsilon 1)) (* 2 (+ (* 2 epsilon) 1)))
      (>= (* 2 (- epsilon) (+ epsilon 1)) (* (- epsilon) (+ (* 2 epsilon) 1)))))
  (or
    (> (* 2 (+ (* 2 epsilon) 1)) (* epsilon (+ epsilon 1)))
    (and
      (= (* 2 (+ (* 2 epsilon) 1)) (* epsilon (+ epsilon 1)))
      (>= (* (- epsilon) (+ (* 2 epsilon) 1)) (* 2 (- epsilon) (+ epsilon 1)))))
  (or
    (> (* 2 (+ epsilon 1)) (+ (* 2 epsilon) 1))
    (and
      (= (* 2 (+ epsilon 1)) (+ (* 2 epsilon) 1))
      (>= (* 2 (- epsilon) (+ epsilon 1)) (* (- epsilon) (+ (* 2 epsilon) 1)))))
  (>= (* 3 (+ epsilon 1)) (+ (* 2 epsilon) 1))
  (>= (+ (* 2 epsilon) 1) (+ epsilon 1))
  (>= (* 2 (+ (* 2 epsilon) 1)) (* (/ 1 2) (+ (* 5 epsilon) 4)))
  (>= (* (/ 1 2) (+ (* 5 epsilon) 4)) (* 2 (+ epsilon 1))))))
(check-sat)
