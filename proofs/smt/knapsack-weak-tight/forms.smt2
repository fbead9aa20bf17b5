; Written by `prophet-exact prove --export`. Do not edit.
; In each region, OPT, the seller's value and (if it is stated) gamma, as derived from the instance
; (left), are the stated closed forms (right).

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const beta Real)
(declare-const epsilon Real)
(assert (and (>= beta (/ 1 2)) (> 1 beta)))
(assert (and (> epsilon 0) (> (/ 1 10) epsilon)))
(check-sat)
(reset)

; Can claim 1 of 4 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const beta Real)
(declare-const epsilon Real)
(assert (and (>= beta (/ 1 2)) (> 1 beta)))
(assert (and (> epsilon 0) (> (/ 1 10) epsilon)))
(assert (not (=>
  (and
    (distinct (+ (* 2 epsilon) 1) 0)
    (>= (+ (* 2 epsilon) 1) 0)
    (distinct epsilon 0)
    (>= epsilon 0)
    (>= (- (+ epsilon 1) beta) 0)
    (>= (- 1 beta) 0)
    (distinct (- 1 beta) 0)
    (<= epsilon 1)
    (>= (* 2 (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) 0)
    (>= beta 0)
    (>= (- 1 epsilon) 0)
    (<= (- 1 epsilon) 1)
    (distinct beta 0)
    (distinct (- 1 epsilon) 0)
    (<= (- 1 beta) 1)
    (<= beta 1)
    (<= (- (+ epsilon 1) beta) 1)
    (<= (+ beta epsilon) 1)
    (> (+ epsilon 1) 1)
    (distinct (+ epsilon 1) 0)
    (>= (+ epsilon 1) 0)
    (distinct (+ epsilon 2) 0)
    (>= (+ epsilon 2) 0)
    (> (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon)) 0)
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* epsilon (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* epsilon (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
        (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* 2 epsilon epsilon (+ (* 2 epsilon) 1)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* 2 epsilon epsilon (+ (* 2 epsilon) 1)))
        (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
    (or
      (> (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon)) (* epsilon (- (+ (* 3 epsilon) 1) beta)))
      (and
        (= (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon)) (* epsilon (- (+ (* 3 epsilon) 1) beta)))
        (>= (* (/ 1 2) (- (+ (* 2 epsilon) 1))) (* 2 (- epsilon)))))
    (or
      (> (* (+ epsilon 2) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (- (+ (* 2 epsilon epsilon epsilon) (* 9 epsilon epsilon) (* 9 epsilon) 4) (* 2 beta epsilon epsilon) (* 7 beta epsilon)))
      (and
        (= (* (+ epsilon 2) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (- (+ (* 2 epsilon epsilon epsilon) (* 9 epsilon epsilon) (* 9 epsilon) 4) (* 2 beta epsilon epsilon) (* 7 beta epsilon)))
        (>= (* (/ 1 2) (- (+ epsilon 2))) (- (+ epsilon 1)))))
    (or
      (> (* (+ epsilon 2) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* 2 (- (+ (* 2 epsilon epsilon epsilon) (* 4 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))))
      (and
        (= (* (+ epsilon 2) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* 2 (- (+ (* 2 epsilon epsilon epsilon) (* 4 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))))
        (>= (* (/ 1 2) (- (+ epsilon 2))) (- (+ epsilon 1)))))
    (or
      (> (- (+ (* 3 epsilon) 1) beta) 0)
      (and (= (- (+ (* 3 epsilon) 1) beta) 0) (>= (* 2 (- epsilon)) 0)))
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
        (>= (* 2 (- epsilon) (+ epsilon 1)) (* (- epsilon) (+ (* 2 epsilon) 1)))))
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* 2 epsilon (+ (* 2 epsilon) 1)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* 2 epsilon (+ (* 2 epsilon) 1)))
        (>= (* 2 (- epsilon) (+ epsilon 1)) (* (- epsilon) (+ (* 2 epsilon) 1)))))
    (or
      (> (- (+ (* 3 epsilon) 1) beta) 0)
      (and
        (= (- (+ (* 3 epsilon) 1) beta) 0)
        (>= (* 2 (- epsilon)) (* (/ 1 2) (- (+ (* 2 epsilon) 1))))))
    (or
      (> (* (+ epsilon 2) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
      (and
        (= (* (+ epsilon 2) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
        (>= (* 2 (- epsilon) (+ epsilon 2)) (* (- (+ (* 2 epsilon) 1)) (+ epsilon 1)))))
    (or
      (> (* (+ epsilon 2) (- (+ (* 3 epsilon) 1) beta)) (* 2 epsilon (+ (* 2 epsilon) 1)))
      (and
        (= (* (+ epsilon 2) (- (+ (* 3 epsilon) 1) beta)) (* 2 epsilon (+ (* 2 epsilon) 1)))
        (>= (* 2 (- epsilon) (+ epsilon 2)) (* (- (+ (* 2 epsilon) 1)) (+ epsilon 1)))))
    (>= beta (- 1 beta))
    (>= beta epsilon)
    (distinct (- beta 3) 0)
    (< (- beta 3) 0)
    (>= (* (/ 1 2) (- (+ (* 4 epsilon epsilon) (* 7 epsilon) 4) (* 2 beta epsilon epsilon) (* 7 beta epsilon))) 0)
    (< (* (/ 1 2) (- (+ beta 1))) 0)
    (>= (* epsilon (+ epsilon 2) (- beta (* 3 epsilon) 1)) (- (+ (* 2 beta epsilon epsilon) (* 7 beta epsilon)) (* 2 epsilon epsilon epsilon) (* 9 epsilon epsilon) (* 9 epsilon) 4))
    (>= (* epsilon (+ epsilon 2) (- beta (* 3 epsilon) 1)) (* 2 (- (* 3 beta epsilon) (* 2 epsilon epsilon epsilon) (* 4 epsilon epsilon) (* 4 epsilon) 2)))
    (distinct (- beta (* 3 epsilon) 1) 0)
    (< (- beta (* 3 epsilon) 1) 0)
    (distinct (- beta 1) 0)
    (< (- beta 1) 0))
  (= (- 3 beta) (- 3 beta)))))
(check-sat)
(reset)

; Can claim 2 of 4 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const beta Real)
(declare-const epsilon Real)
(assert (and (>= beta (/ 1 2)) (> 1 beta)))
(assert (and (> epsilon 0) (> (/ 1 10) epsilon)))
(assert (not (=>
  (and
    (distinct (+ (* 2 epsilon) 1) 0)
    (>= (+ (* 2 epsilon) 1) 0)
    (distinct epsilon 0)
    (>= epsilon 0)
    (>= (- (+ epsilon 1) beta) 0)
    (>= (- 1 beta) 0)
    (distinct (- 1 beta) 0)
    (<= epsilon 1)
    (>= (* 2 (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) 0)
    (>= beta 0)
    (>= (- 1 epsilon) 0)
    (<= (- 1 epsilon) 1)
    (distinct beta 0)
    (distinct (- 1 epsilon) 0)
    (<= (- 1 beta) 1)
    (<= beta 1)
    (<= (- (+ epsilon 1) beta) 1)
    (<= (+ beta epsilon) 1)
    (> (+ epsilon 1) 1)
    (distinct (+ epsilon 1) 0)
    (>= (+ epsilon 1) 0)
    (distinct (+ epsilon 2) 0)
    (>= (+ epsilon 2) 0)
    (> (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon)) 0)
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* epsilon (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* epsilon (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
        (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* 2 epsilon epsilon (+ (* 2 epsilon) 1)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* 2 epsilon epsilon (+ (* 2 epsilon) 1)))
        (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
    (or
      (> (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon)) (* epsilon (- (+ (* 3 epsilon) 1) beta)))
      (and
        (= (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon)) (* epsilon (- (+ (* 3 epsilon) 1) beta)))
        (>= (* (/ 1 2) (- (+ (* 2 epsilon) 1))) (* 2 (- epsilon)))))
    (or
      (> (* (+ epsilon 2) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (- (+ (* 2 epsilon epsilon epsilon) (* 9 epsilon epsilon) (* 9 epsilon) 4) (* 2 beta epsilon epsilon) (* 7 beta epsilon)))
      (and
        (= (* (+ epsilon 2) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (- (+ (* 2 epsilon epsilon epsilon) (* 9 epsilon epsilon) (* 9 epsilon) 4) (* 2 beta epsilon epsilon) (* 7 beta epsilon)))
        (>= (* (/ 1 2) (- (+ epsilon 2))) (- (+ epsilon 1)))))
    (or
      (> (* (+ epsilon 2) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* 2 (- (+ (* 2 epsilon epsilon epsilon) (* 4 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))))
      (and
        (= (* (+ epsilon 2) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* 2 (- (+ (* 2 epsilon epsilon epsilon) (* 4 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))))
        (>= (* (/ 1 2) (- (+ epsilon 2))) (- (+ epsilon 1)))))
    (or
      (> (- (+ (* 3 epsilon) 1) beta) 0)
      (and (= (- (+ (* 3 epsilon) 1) beta) 0) (>= (* 2 (- epsilon)) 0)))
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
        (>= (* 2 (- epsilon) (+ epsilon 1)) (* (- epsilon) (+ (* 2 epsilon) 1)))))
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* 2 epsilon (+ (* 2 epsilon) 1)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* 2 epsilon (+ (* 2 epsilon) 1)))
        (>= (* 2 (- epsilon) (+ epsilon 1)) (* (- epsilon) (+ (* 2 epsilon) 1)))))
    (or
      (> (- (+ (* 3 epsilon) 1) beta) 0)
      (and
        (= (- (+ (* 3 epsilon) 1) beta) 0)
        (>= (* 2 (- epsilon)) (* (/ 1 2) (- (+ (* 2 epsilon) 1))))))
    (or
      (> (* (+ epsilon 2) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
      (and
        (= (* (+ epsilon 2) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
        (>= (* 2 (- epsilon) (+ epsilon 2)) (* (- (+ (* 2 epsilon) 1)) (+ epsilon 1)))))
    (or
      (> (* (+ epsilon 2) (- (+ (* 3 epsilon) 1) beta)) (* 2 epsilon (+ (* 2 epsilon) 1)))
      (and
        (= (* (+ epsilon 2) (- (+ (* 3 epsilon) 1) beta)) (* 2 epsilon (+ (* 2 epsilon) 1)))
        (>= (* 2 (- epsilon) (+ epsilon 2)) (* (- (+ (* 2 epsilon) 1)) (+ epsilon 1)))))
    (>= beta (- 1 beta))
    (>= beta epsilon)
    (distinct (- beta 3) 0)
    (< (- beta 3) 0)
    (>= (* (/ 1 2) (- (+ (* 4 epsilon epsilon) (* 7 epsilon) 4) (* 2 beta epsilon epsilon) (* 7 beta epsilon))) 0)
    (< (* (/ 1 2) (- (+ beta 1))) 0)
    (>= (* epsilon (+ epsilon 2) (- beta (* 3 epsilon) 1)) (- (+ (* 2 beta epsilon epsilon) (* 7 beta epsilon)) (* 2 epsilon epsilon epsilon) (* 9 epsilon epsilon) (* 9 epsilon) 4))
    (>= (* epsilon (+ epsilon 2) (- beta (* 3 epsilon) 1)) (* 2 (- (* 3 beta epsilon) (* 2 epsilon epsilon epsilon) (* 4 epsilon epsilon) (* 4 epsilon) 2)))
    (distinct (- beta (* 3 epsilon) 1) 0)
    (< (- beta (* 3 epsilon) 1) 0)
    (distinct (- beta 1) 0)
    (< (- beta 1) 0))
  (= (- (+ (* 3 epsilon) 1) beta) (- (+ (* 3 epsilon) 1) beta)))))
(check-sat)
(reset)

; Can claim 3 of 4 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const beta Real)
(declare-const epsilon Real)
(assert (and (>= beta (/ 1 2)) (> 1 beta)))
(assert (and (> epsilon 0) (> (/ 1 10) epsilon)))
(assert (not (=>
  (and
    (distinct (+ (* 2 epsilon) 1) 0)
    (>= (+ (* 2 epsilon) 1) 0)
    (distinct epsilon 0)
    (>= epsilon 0)
    (>= (- (+ epsilon 1) beta) 0)
    (>= (- 1 beta) 0)
    (distinct (- 1 beta) 0)
    (<= epsilon 1)
    (>= (* 2 (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) 0)
    (>= beta 0)
    (>= (- 1 epsilon) 0)
    (<= (- 1 epsilon) 1)
    (distinct beta 0)
    (distinct (- 1 epsilon) 0)
    (<= (- 1 beta) 1)
    (<= beta 1)
    (<= (- (+ epsilon 1) beta) 1)
    (> (+ beta epsilon) 1)
    (> (+ epsilon 1) 1)
    (distinct (+ epsilon 1) 0)
    (>= (+ epsilon 1) 0)
    (distinct (+ epsilon 2) 0)
    (>= (+ epsilon 2) 0)
    (> (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon)) 0)
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* epsilon (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* epsilon (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
        (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* 2 epsilon epsilon (+ (* 2 epsilon) 1)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* 2 epsilon epsilon (+ (* 2 epsilon) 1)))
        (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
    (or
      (> (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon)) (* epsilon (- (+ (* 3 epsilon) 1) beta)))
      (and
        (= (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon)) (* epsilon (- (+ (* 3 epsilon) 1) beta)))
        (>= (* (/ 1 2) (- (+ (* 2 epsilon) 1))) (* 2 (- epsilon)))))
    (or
      (> (* (+ epsilon 2) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (- (+ (* 2 epsilon epsilon epsilon) (* 9 epsilon epsilon) (* 9 epsilon) 4) (* 2 beta epsilon epsilon) (* 7 beta epsilon)))
      (and
        (= (* (+ epsilon 2) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (- (+ (* 2 epsilon epsilon epsilon) (* 9 epsilon epsilon) (* 9 epsilon) 4) (* 2 beta epsilon epsilon) (* 7 beta epsilon)))
        (>= (* (/ 1 2) (- (+ epsilon 2))) (- (+ epsilon 1)))))
    (or
      (> (- (+ (* 3 epsilon) 1) beta) 0)
      (and (= (- (+ (* 3 epsilon) 1) beta) 0) (>= (* 2 (- epsilon)) 0)))
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
        (>= (* 2 (- epsilon) (+ epsilon 1)) (* (- epsilon) (+ (* 2 epsilon) 1)))))
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* 2 epsilon (+ (* 2 epsilon) 1)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* 2 epsilon (+ (* 2 epsilon) 1)))
        (>= (* 2 (- epsilon) (+ epsilon 1)) (* (- epsilon) (+ (* 2 epsilon) 1)))))
    (or
      (> (- (+ (* 3 epsilon) 1) beta) 0)
      (and
        (= (- (+ (* 3 epsilon) 1) beta) 0)
        (>= (* 2 (- epsilon)) (* (/ 1 2) (- (+ (* 2 epsilon) 1))))))
    (or
      (> (* (+ epsilon 2) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
      (and
        (= (* (+ epsilon 2) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
        (>= (* 2 (- epsilon) (+ epsilon 2)) (* (- (+ (* 2 epsilon) 1)) (+ epsilon 1)))))
    (>= beta (- 1 beta))
    (>= beta epsilon)
    (distinct (- beta 3) 0)
    (< (- beta 3) 0)
    (>= (* (/ 1 2) (- (+ (* 4 epsilon epsilon) (* 7 epsilon) 4) (* 2 beta epsilon epsilon) (* 7 beta epsilon))) 0)
    (< (* (/ 1 2) (- (+ beta 1))) 0)
    (>= (* epsilon (+ epsilon 2) (- beta (* 3 epsilon) 1)) (- (+ (* 2 beta epsilon epsilon) (* 7 beta epsilon)) (* 2 epsilon epsilon epsilon) (* 9 epsilon epsilon) (* 9 epsilon) 4))
    (distinct (- beta (* 3 epsilon) 1) 0)
    (< (- beta (* 3 epsilon) 1) 0)
    (distinct (- beta 1) 0)
    (< (- beta 1) 0))
  (= (- 3 beta) (- 3 beta)))))
(check-sat)
(reset)

; Can claim 4 of 4 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const beta Real)
(declare-const epsilon Real)
(assert (and (>= beta (/ 1 2)) (> 1 beta)))
(assert (and (> epsilon 0) (> (/ 1 10) epsilon)))
(assert (not (=>
  (and
    (distinct (+ (* 2 epsilon) 1) 0)
    (>= (+ (* 2 epsilon) 1) 0)
    (distinct epsilon 0)
    (>= epsilon 0)
    (>= (- (+ epsilon 1) beta) 0)
    (>= (- 1 beta) 0)
    (distinct (- 1 beta) 0)
    (<= epsilon 1)
    (>= (* 2 (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) 0)
    (>= beta 0)
    (>= (- 1 epsilon) 0)
    (<= (- 1 epsilon) 1)
    (distinct beta 0)
    (distinct (- 1 epsilon) 0)
    (<= (- 1 beta) 1)
    (<= beta 1)
    (<= (- (+ epsilon 1) beta) 1)
    (> (+ beta epsilon) 1)
    (> (+ epsilon 1) 1)
    (distinct (+ epsilon 1) 0)
    (>= (+ epsilon 1) 0)
    (distinct (+ epsilon 2) 0)
    (>= (+ epsilon 2) 0)
    (> (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon)) 0)
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* epsilon (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* epsilon (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
        (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* 2 epsilon epsilon (+ (* 2 epsilon) 1)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (* 2 epsilon epsilon (+ (* 2 epsilon) 1)))
        (>= (* (/ 1 2) (- (+ epsilon 1))) (- epsilon))))
    (or
      (> (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon)) (* epsilon (- (+ (* 3 epsilon) 1) beta)))
      (and
        (= (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon)) (* epsilon (- (+ (* 3 epsilon) 1) beta)))
        (>= (* (/ 1 2) (- (+ (* 2 epsilon) 1))) (* 2 (- epsilon)))))
    (or
      (> (* (+ epsilon 2) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (- (+ (* 2 epsilon epsilon epsilon) (* 9 epsilon epsilon) (* 9 epsilon) 4) (* 2 beta epsilon epsilon) (* 7 beta epsilon)))
      (and
        (= (* (+ epsilon 2) (- (+ (* 3 epsilon epsilon) (* 4 epsilon) 2) (* 3 beta epsilon))) (- (+ (* 2 epsilon epsilon epsilon) (* 9 epsilon epsilon) (* 9 epsilon) 4) (* 2 beta epsilon epsilon) (* 7 beta epsilon)))
        (>= (* (/ 1 2) (- (+ epsilon 2))) (- (+ epsilon 1)))))
    (or
      (> (- (+ (* 3 epsilon) 1) beta) 0)
      (and (= (- (+ (* 3 epsilon) 1) beta) 0) (>= (* 2 (- epsilon)) 0)))
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
        (>= (* 2 (- epsilon) (+ epsilon 1)) (* (- epsilon) (+ (* 2 epsilon) 1)))))
    (or
      (> (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* 2 epsilon (+ (* 2 epsilon) 1)))
      (and
        (= (* (+ epsilon 1) (- (+ (* 3 epsilon) 1) beta)) (* 2 epsilon (+ (* 2 epsilon) 1)))
        (>= (* 2 (- epsilon) (+ epsilon 1)) (* (- epsilon) (+ (* 2 epsilon) 1)))))
    (or
      (> (- (+ (* 3 epsilon) 1) beta) 0)
      (and
        (= (- (+ (* 3 epsilon) 1) beta) 0)
        (>= (* 2 (- epsilon)) (* (/ 1 2) (- (+ (* 2 epsilon) 1))))))
    (or
      (> (* (+ epsilon 2) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
      (and
        (= (* (+ epsilon 2) (- (+ (* 3 epsilon) 1) beta)) (* (+ (* 2 epsilon) 1) (- (+ epsilon 1) beta)))
        (>= (* 2 (- epsilon) (+ epsilon 2)) (* (- (+ (* 2 epsilon) 1)) (+ epsilon 1)))))
    (>= beta (- 1 beta))
    (>= beta epsilon)
    (distinct (- beta 3) 0)
    (< (- beta 3) 0)
    (>= (* (/ 1 2) (- (+ (* 4 epsilon epsilon) (* 7 epsilon) 4) (* 2 beta epsilon epsilon) (* 7 beta epsilon))) 0)
    (< (* (/ 1 2) (- (+ beta 1))) 0)
    (>= (* epsilon (+ epsilon 2) (- beta (* 3 epsilon) 1)) (- (+ (* 2 beta epsilon epsilon) (* 7 beta epsilon)) (* 2 epsilon epsilon epsilon) (* 9 epsilon epsilon) (* 9 epsilon) 4))
    (distinct (- beta (* 3 epsilon) 1) 0)
    (< (- beta (* 3 epsilon) 1) 0)
    (distinct (- beta 1) 0)
    (< (- beta 1) 0))
  (= (- (+ (* 3 epsilon) 1) beta) (- (+ (* 3 epsilon) 1) beta)))))
(check-sat)
