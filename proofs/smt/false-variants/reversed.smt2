; Written by `prophet-exact prove --export`. Do not edit.
; Deliberately false: an inequality is reversed. The true statement is: A kept item's surplus is at
; least its margin, alone * excess, times the chance that none of the others sells; and that is at
; least the chance of no sale. For an item i of a set S, share is phi(i,S), alone is phi(i,{i}),
; leaves is phi(0,S) and leaves_without is phi(0,S-i).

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
(assert (>= leaves_without leaves))
(assert (>= share (* alone leaves_without)))
(assert (>= (- 1 alone) leaves))
(assert (>= alone share))
(assert (or
  (and (> 0 (- revenue tau)) (= excess 0))
  (and (>= (- revenue tau) 0) (= excess (- revenue tau)))))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: sat for at least one claim.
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
(assert (>= leaves_without leaves))
(assert (>= share (* alone leaves_without)))
(assert (>= (- 1 alone) leaves))
(assert (>= alone share))
(assert (or
  (and (> 0 (- revenue tau)) (= excess 0))
  (and (>= (- revenue tau) 0) (= excess (- revenue tau)))))
(assert (not (>= leaves leaves_without)))
(check-sat)
