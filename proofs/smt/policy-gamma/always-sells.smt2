; Written by `prophet-exact prove --export`. Do not edit.
; Where every non-empty set sells, a kept item earns at least its excess over tau if no other item
; is kept (leaves_without = 1), and the prophet's item earns at most tau for each sale plus its
; excess. For an item i of a set S, share is phi(i,S), alone is phi(i,{i}), leaves is phi(0,S) and
; leaves_without is phi(0,S-i).

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const alone Real)
(declare-const excess Real)
(declare-const leaves Real)
(declare-const leaves_without Real)
(declare-const revenue Real)
(declare-const share Real)
(declare-const tau Real)
(assert (and (<= 0 share) (<= share 1)))
(assert (and (<= 0 alone) (<= alone 1)))
(assert (and (<= 0 leaves) (<= leaves 1)))
(assert (and (<= 0 leaves_without) (<= leaves_without 1)))
(assert (>= revenue 0))
(assert (>= tau 0))
(assert (or
  (and (> 0 (- revenue tau)) (= excess 0))
  (and (>= (- revenue tau) 0) (= excess (- revenue tau)))))
(assert (or (= leaves_without 0) (and (= leaves_without 1) (= share 1))))
(check-sat)
(reset)

; Can claim 1 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const alone Real)
(declare-const excess Real)
(declare-const leaves Real)
(declare-const leaves_without Real)
(declare-const revenue Real)
(declare-const share Real)
(declare-const tau Real)
(assert (and (<= 0 share) (<= share 1)))
(assert (and (<= 0 alone) (<= alone 1)))
(assert (and (<= 0 leaves) (<= leaves 1)))
(assert (and (<= 0 leaves_without) (<= leaves_without 1)))
(assert (>= revenue 0))
(assert (>= tau 0))
(assert (or
  (and (> 0 (- revenue tau)) (= excess 0))
  (and (>= (- revenue tau) 0) (= excess (- revenue tau)))))
(assert (or (= leaves_without 0) (and (= leaves_without 1) (= share 1))))
(assert (not (>= (* excess share) (* excess leaves_without))))
(check-sat)
(reset)

; Can claim 2 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const alone Real)
(declare-const excess Real)
(declare-const leaves Real)
(declare-const leaves_without Real)
(declare-const revenue Real)
(declare-const share Real)
(declare-const tau Real)
(assert (and (<= 0 share) (<= share 1)))
(assert (and (<= 0 alone) (<= alone 1)))
(assert (and (<= 0 leaves) (<= leaves 1)))
(assert (and (<= 0 leaves_without) (<= leaves_without 1)))
(assert (>= revenue 0))
(assert (>= tau 0))
(assert (or
  (and (> 0 (- revenue tau)) (= excess 0))
  (and (>= (- revenue tau) 0) (= excess (- revenue tau)))))
(assert (or (= leaves_without 0) (and (= leaves_without 1) (= share 1))))
(assert (not (>= excess (* share (- revenue tau)))))
(check-sat)
