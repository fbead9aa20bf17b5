; Written by `prophet-exact prove --export`. Do not edit.
; Under LCF with consideration 1/2, some set of the highest revenues is optimal, if fares fall as
; revenues do.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const fare_1 Real)
(declare-const fare_2 Real)
(declare-const fare_3 Real)
(declare-const revenue_1 Real)
(declare-const revenue_2 Real)
(declare-const revenue_3 Real)
(assert (and (<= 0 revenue_3) (<= revenue_3 revenue_2) (<= revenue_2 revenue_1)))
(assert (> fare_1 fare_2))
(assert (> fare_2 fare_3))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const fare_1 Real)
(declare-const fare_2 Real)
(declare-const fare_3 Real)
(declare-const revenue_1 Real)
(declare-const revenue_2 Real)
(declare-const revenue_3 Real)
(assert (and (<= 0 revenue_3) (<= revenue_3 revenue_2) (<= revenue_2 revenue_1)))
(assert (> fare_1 fare_2))
(assert (> fare_2 fare_3))
(assert (not (or
  (and
    (and (< fare_2 fare_1) (< fare_3 fare_1) (< fare_3 fare_2))
    (or
      (and
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ revenue_1 (* 2 revenue_3))))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ revenue_2 (* 2 revenue_3))))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 8) (+ revenue_1 (* 2 revenue_2) (* 4 revenue_3)))))
      (and
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 4) (+ revenue_1 (* 2 revenue_3))))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 4) (+ revenue_2 (* 2 revenue_3))))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 8) (+ revenue_1 (* 2 revenue_2) (* 4 revenue_3)))))
      (and
        (>= (* (/ 1 8) (+ revenue_1 (* 2 revenue_2) (* 4 revenue_3))) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 8) (+ revenue_1 (* 2 revenue_2) (* 4 revenue_3))) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 8) (+ revenue_1 (* 2 revenue_2) (* 4 revenue_3))) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 8) (+ revenue_1 (* 2 revenue_2) (* 4 revenue_3))) (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))))
        (>= (* (/ 1 8) (+ revenue_1 (* 2 revenue_2) (* 4 revenue_3))) (* (/ 1 4) (+ revenue_1 (* 2 revenue_3))))
        (>= (* (/ 1 8) (+ revenue_1 (* 2 revenue_2) (* 4 revenue_3))) (* (/ 1 4) (+ revenue_2 (* 2 revenue_3))))
        (>= (* (/ 1 8) (+ revenue_1 (* 2 revenue_2) (* 4 revenue_3))) (* (/ 1 8) (+ revenue_1 (* 2 revenue_2) (* 4 revenue_3)))))))
  (and
    (and (< fare_2 fare_1) (< fare_3 fare_1) (>= fare_3 fare_2))
    (or
      (and
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ revenue_1 (* 2 revenue_3))))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ (* 2 revenue_2) revenue_3)))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 8) (+ revenue_1 (* 4 revenue_2) (* 2 revenue_3)))))
      (and
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 4) (+ revenue_1 (* 2 revenue_3))))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 4) (+ (* 2 revenue_2) revenue_3)))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 8) (+ revenue_1 (* 4 revenue_2) (* 2 revenue_3)))))
      (and
        (>= (* (/ 1 8) (+ revenue_1 (* 4 revenue_2) (* 2 revenue_3))) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 8) (+ revenue_1 (* 4 revenue_2) (* 2 revenue_3))) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 8) (+ revenue_1 (* 4 revenue_2) (* 2 revenue_3))) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 8) (+ revenue_1 (* 4 revenue_2) (* 2 revenue_3))) (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))))
        (>= (* (/ 1 8) (+ revenue_1 (* 4 revenue_2) (* 2 revenue_3))) (* (/ 1 4) (+ revenue_1 (* 2 revenue_3))))
        (>= (* (/ 1 8) (+ revenue_1 (* 4 revenue_2) (* 2 revenue_3))) (* (/ 1 4) (+ (* 2 revenue_2) revenue_3)))
        (>= (* (/ 1 8) (+ revenue_1 (* 4 revenue_2) (* 2 revenue_3))) (* (/ 1 8) (+ revenue_1 (* 4 revenue_2) (* 2 revenue_3)))))))
  (and
    (and (< fare_2 fare_1) (>= fare_3 fare_1) (>= fare_3 fare_2))
    (or
      (and
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ (* 2 revenue_1) revenue_3)))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ (* 2 revenue_2) revenue_3)))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 8) (+ (* 2 revenue_1) (* 4 revenue_2) revenue_3))))
      (and
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 4) (+ (* 2 revenue_1) revenue_3)))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 4) (+ (* 2 revenue_2) revenue_3)))
        (>= (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))) (* (/ 1 8) (+ (* 2 revenue_1) (* 4 revenue_2) revenue_3))))
      (and
        (>= (* (/ 1 8) (+ (* 2 revenue_1) (* 4 revenue_2) revenue_3)) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 8) (+ (* 2 revenue_1) (* 4 revenue_2) revenue_3)) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 8) (+ (* 2 revenue_1) (* 4 revenue_2) revenue_3)) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 8) (+ (* 2 revenue_1) (* 4 revenue_2) revenue_3)) (* (/ 1 4) (+ revenue_1 (* 2 revenue_2))))
        (>= (* (/ 1 8) (+ (* 2 revenue_1) (* 4 revenue_2) revenue_3)) (* (/ 1 4) (+ (* 2 revenue_1) revenue_3)))
        (>= (* (/ 1 8) (+ (* 2 revenue_1) (* 4 revenue_2) revenue_3)) (* (/ 1 4) (+ (* 2 revenue_2) revenue_3)))
        (>= (* (/ 1 8) (+ (* 2 revenue_1) (* 4 revenue_2) revenue_3)) (* (/ 1 8) (+ (* 2 revenue_1) (* 4 revenue_2) revenue_3))))))
  (and
    (and (>= fare_2 fare_1) (< fare_3 fare_1) (< fare_3 fare_2))
    (or
      (and
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ revenue_1 (* 2 revenue_3))))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ revenue_2 (* 2 revenue_3))))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 8) (+ (* 2 revenue_1) revenue_2 (* 4 revenue_3)))))
      (and
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 4) (+ revenue_1 (* 2 revenue_3))))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 4) (+ revenue_2 (* 2 revenue_3))))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 8) (+ (* 2 revenue_1) revenue_2 (* 4 revenue_3)))))
      (and
        (>= (* (/ 1 8) (+ (* 2 revenue_1) revenue_2 (* 4 revenue_3))) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 8) (+ (* 2 revenue_1) revenue_2 (* 4 revenue_3))) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 8) (+ (* 2 revenue_1) revenue_2 (* 4 revenue_3))) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 8) (+ (* 2 revenue_1) revenue_2 (* 4 revenue_3))) (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)))
        (>= (* (/ 1 8) (+ (* 2 revenue_1) revenue_2 (* 4 revenue_3))) (* (/ 1 4) (+ revenue_1 (* 2 revenue_3))))
        (>= (* (/ 1 8) (+ (* 2 revenue_1) revenue_2 (* 4 revenue_3))) (* (/ 1 4) (+ revenue_2 (* 2 revenue_3))))
        (>= (* (/ 1 8) (+ (* 2 revenue_1) revenue_2 (* 4 revenue_3))) (* (/ 1 8) (+ (* 2 revenue_1) revenue_2 (* 4 revenue_3)))))))
  (and
    (and (>= fare_2 fare_1) (>= fare_3 fare_1) (< fare_3 fare_2))
    (or
      (and
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ (* 2 revenue_1) revenue_3)))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ revenue_2 (* 2 revenue_3))))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 8) (+ (* 4 revenue_1) revenue_2 (* 2 revenue_3)))))
      (and
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 4) (+ (* 2 revenue_1) revenue_3)))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 4) (+ revenue_2 (* 2 revenue_3))))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 8) (+ (* 4 revenue_1) revenue_2 (* 2 revenue_3)))))
      (and
        (>= (* (/ 1 8) (+ (* 4 revenue_1) revenue_2 (* 2 revenue_3))) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 8) (+ (* 4 revenue_1) revenue_2 (* 2 revenue_3))) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 8) (+ (* 4 revenue_1) revenue_2 (* 2 revenue_3))) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 8) (+ (* 4 revenue_1) revenue_2 (* 2 revenue_3))) (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)))
        (>= (* (/ 1 8) (+ (* 4 revenue_1) revenue_2 (* 2 revenue_3))) (* (/ 1 4) (+ (* 2 revenue_1) revenue_3)))
        (>= (* (/ 1 8) (+ (* 4 revenue_1) revenue_2 (* 2 revenue_3))) (* (/ 1 4) (+ revenue_2 (* 2 revenue_3))))
        (>= (* (/ 1 8) (+ (* 4 revenue_1) revenue_2 (* 2 revenue_3))) (* (/ 1 8) (+ (* 4 revenue_1) revenue_2 (* 2 revenue_3)))))))
  (and
    (and (>= fare_2 fare_1) (>= fare_3 fare_1) (>= fare_3 fare_2))
    (or
      (and
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ (* 2 revenue_1) revenue_3)))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 4) (+ (* 2 revenue_2) revenue_3)))
        (>= (* (/ 1 2) revenue_1) (* (/ 1 8) (+ (* 4 revenue_1) (* 2 revenue_2) revenue_3))))
      (and
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 4) (+ (* 2 revenue_1) revenue_3)))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 4) (+ (* 2 revenue_2) revenue_3)))
        (>= (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)) (* (/ 1 8) (+ (* 4 revenue_1) (* 2 revenue_2) revenue_3))))
      (and
        (>= (* (/ 1 8) (+ (* 4 revenue_1) (* 2 revenue_2) revenue_3)) (* (/ 1 2) revenue_1))
        (>= (* (/ 1 8) (+ (* 4 revenue_1) (* 2 revenue_2) revenue_3)) (* (/ 1 2) revenue_2))
        (>= (* (/ 1 8) (+ (* 4 revenue_1) (* 2 revenue_2) revenue_3)) (* (/ 1 2) revenue_3))
        (>= (* (/ 1 8) (+ (* 4 revenue_1) (* 2 revenue_2) revenue_3)) (* (/ 1 4) (+ (* 2 revenue_1) revenue_2)))
        (>= (* (/ 1 8) (+ (* 4 revenue_1) (* 2 revenue_2) revenue_3)) (* (/ 1 4) (+ (* 2 revenue_1) revenue_3)))
        (>= (* (/ 1 8) (+ (* 4 revenue_1) (* 2 revenue_2) revenue_3)) (* (/ 1 4) (+ (* 2 revenue_2) revenue_3)))
        (>= (* (/ 1 8) (+ (* 4 revenue_1) (* 2 revenue_2) revenue_3)) (* (/ 1 8) (+ (* 4 revenue_1) (* 2 revenue_2) revenue_3)))))))))
(check-sat)
