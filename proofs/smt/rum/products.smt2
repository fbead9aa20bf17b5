; Written by `prophet-exact prove --export`. Do not edit.
; When an item joins a block, the block still lies below the outside option no more often than it
; loses to a utility that reaches it. The empty block has 1 for both.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const loses_block Real)
(declare-const loses_item Real)
(declare-const unwanted_block Real)
(declare-const unwanted_item Real)
(assert (and (<= 0 unwanted_block) (<= unwanted_block loses_block) (<= loses_block 1)))
(assert (and (<= 0 unwanted_item) (<= unwanted_item loses_item) (<= loses_item 1)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const loses_block Real)
(declare-const loses_item Real)
(declare-const unwanted_block Real)
(declare-const unwanted_item Real)
(assert (and (<= 0 unwanted_block) (<= unwanted_block loses_block) (<= loses_block 1)))
(assert (and (<= 0 unwanted_item) (<= unwanted_item loses_item) (<= loses_item 1)))
(assert (not (and
  (<= 0 (* unwanted_block unwanted_item))
  (<= (* unwanted_block unwanted_item) (* loses_block loses_item))
  (<= (* loses_block loses_item) 1))))
(check-sat)
