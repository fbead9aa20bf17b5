; Written by `prophet-exact prove --export`. Do not edit.
; When an item joins a block at its dear end, their sales add up to the chance that either is
; considered, which stays between 0 and 1. The empty block has 0.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const q_block Real)
(declare-const q_item Real)
(assert (and (<= 0 q_block) (<= q_block 1)))
(assert (and (<= 0 q_item) (<= q_item 1)))
(check-sat)
(reset)

; Can claim 1 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const q_block Real)
(declare-const q_item Real)
(assert (and (<= 0 q_block) (<= q_block 1)))
(assert (and (<= 0 q_item) (<= q_item 1)))
(assert (not (= (- (+ q_block q_item) (* q_block q_item)) (- (+ q_block q_item) (* q_block q_item)))))
(check-sat)
(reset)

; Can claim 2 of 2 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const q_block Real)
(declare-const q_item Real)
(assert (and (<= 0 q_block) (<= q_block 1)))
(assert (and (<= 0 q_item) (<= q_item 1)))
(assert (not (and
  (<= 0 (- (+ q_block q_item) (* q_block q_item)))
  (<= (- (+ q_block q_item) (* q_block q_item)) 1))))
(check-sat)
