; Written by `prophet-exact prove --export`. Do not edit.
; At anchors = 2: Each point of the range lies in a region where the numbers form an instance, no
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
  (<= epsilon 1)
  (>= (- 1 epsilon) 0)
  (<= (- 1 epsilon) 1)
  (distinct (- 1 epsilon) 0)
  (>= 1 (* (/ 1 2) epsilon))
  (or (> 1 epsilon) (and (= 1 epsilon) (>= (- 1) (- epsilon))))
  (>= 1 (* (/ 1 2) epsilon (- 3 epsilon)))
  (> (* (/ 1 2) (- 3 epsilon)) 0)
  (>= (* (/ 1 2) (- 3 epsilon)) (/ 1 2))
  (or
    (> (* (/ 1 2) (- 3 epsilon)) 1)
    (and (= (* (/ 1 2) (- 3 epsilon)) 1) (>= (- 1) (- epsilon))))
  (>= (* (/ 1 2) (- 3 epsilon)) 0)
  (>= 1 (* (/ 1 4) (- 4 epsilon))))))
(check-sat)
