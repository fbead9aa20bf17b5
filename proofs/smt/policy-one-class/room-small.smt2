; Written by `prophet-exact prove --export`. Do not edit.
; The engines' shares are parts of the capacity, and while there is room, any item in the engines'
; scope fits. held is the load of the kept set, and other that of one member. On a large branch no
; two items fit together, and one item leaves no room.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const beta Real)
(declare-const capacity Real)
(declare-const held Real)
(declare-const load Real)
(declare-const other Real)
(assert (> capacity 0))
(assert (and (<= 0 beta) (<= beta 1)))
(assert (and (<= 0 load) (<= load capacity)))
(assert (>= other 0))
(assert (>= (* beta capacity) load))
(assert (or (= held 0) (and (<= other held) (<= held capacity))))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const beta Real)
(declare-const capacity Real)
(declare-const held Real)
(declare-const load Real)
(declare-const other Real)
(assert (> capacity 0))
(assert (and (<= 0 beta) (<= beta 1)))
(assert (and (<= 0 load) (<= load capacity)))
(assert (>= other 0))
(assert (>= (* beta capacity) load))
(assert (or (= held 0) (and (<= other held) (<= held capacity))))
(assert (not (or
  (and
    (and (<= (* 2 load) capacity) (<= (* 2 other) capacity) (> capacity 0))
    (and (= load load) (=> (> (* (/ 1 2) capacity) held) (>= capacity (+ held load)))))
  (or (and (<= (* 2 load) capacity) (> (* 2 other) capacity)) (> (* 2 load) capacity)))))
(check-sat)
