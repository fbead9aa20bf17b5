(** The theorems. Every word in them is defined in Definitions.v, and a referee needs no other
    file: what stands between "Proof" and "Qed" is Coq's to check.

    They hold for any number of items and outcomes. A fraction is written [3#5]. *)

From ProphetExact Require Import Examples Ladder TwoItems.
From ProphetExact Require Export Definitions.

(* GENERATED from the package's tables by `make statements`. Do not edit this part. *)

(** * 1. The bundled models meet their conditions *)

Theorem mnl_conditions :
  meets MNL [Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia; Iia].
Proof. check_model. Qed.

Theorem gam_conditions :
  meets GAM [Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia].
Proof. check_model. Qed.

Theorem lcf_conditions :
  meets LCF [Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia].
Proof. check_model. Qed.

Theorem rum_conditions :
  meets RUM [Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia].
Proof. check_model. Qed.

Theorem additive_conditions :
  meets ADDITIVE [Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia; Iia; AddsUp].
Proof. check_model. Qed.

(** * 2. The policies and their guarantees *)

Definition policy_gamma := {|
  made_for := NoLimit; tests := ByRevenue;
  branches := [Branch 1 All (DividedBy (fun gamma beta => 1 + gamma))];
  guarantee := fun gamma beta => 1 + gamma;
  needs := [[Substitutable; IndependentEvaluation; NegativeCorrelation];
            [AlwaysSells]];
  adversary_needs := []; needs_slack := false |}.
Theorem gamma_guarantee : guaranteed policy_gamma.
Proof. check_entry. Qed.
Corollary gamma_on_models :
  against_almighty MNL policy_gamma /\
  against_almighty GAM policy_gamma /\
  against_almighty LCF policy_gamma /\
  against_almighty RUM policy_gamma /\
  against_almighty ADDITIVE policy_gamma.
Proof. check_models gamma_guarantee. Qed.

Definition policy_half := {|
  made_for := NoLimit; tests := ByRevenue;
  branches := [Branch 1 All (DividedBy (fun gamma beta => 2))];
  guarantee := fun gamma beta => 2;
  needs := [[Substitutable; IndependentEvaluation; NegativeCorrelation];
            [AlwaysSells]];
  adversary_needs := []; needs_slack := false |}.
Theorem half_guarantee : guaranteed policy_half.
Proof. check_entry. Qed.
Corollary half_on_models :
  against_almighty MNL policy_half /\
  against_almighty GAM policy_half /\
  against_almighty LCF policy_half /\
  against_almighty RUM policy_half /\
  against_almighty ADDITIVE policy_half.
Proof. check_models half_guarantee. Qed.

Definition policy_median := {|
  made_for := NoLimit; tests := ByRevenue;
  branches := [Branch 1 All Median];
  guarantee := fun gamma beta => 2;
  needs := [[AlwaysSells]];
  adversary_needs := []; needs_slack := false |}.
Theorem median_guarantee : guaranteed policy_median.
Proof. check_entry. Qed.
Corollary median_on_models :
  where_all_sell MNL policy_median /\
  where_all_sell GAM policy_median /\
  where_all_sell LCF policy_median /\
  where_all_sell RUM policy_median.
Proof. check_models median_guarantee. Qed.

Definition policy_cardinality := {|
  made_for := KItems; tests := ByCapacity;
  branches := [Branch 1 All (DividedBy (fun gamma beta => 2))];
  guarantee := fun gamma beta => 2;
  needs := [[Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia; Iia]];
  adversary_needs := []; needs_slack := false |}.
Theorem cardinality_guarantee : guaranteed policy_cardinality.
Proof. check_entry. Qed.
Corollary cardinality_on_models :
  against_almighty MNL policy_cardinality /\
  against_almighty ADDITIVE policy_cardinality.
Proof. check_models cardinality_guarantee. Qed.

Definition policy_cardinality_weak := {|
  made_for := KItems; tests := ByCapacity;
  branches := [Branch 1 All (DividedBy (fun gamma beta => 3))];
  guarantee := fun gamma beta => 3;
  needs := [[Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia]];
  adversary_needs := []; needs_slack := false |}.
Theorem cardinality_weak_guarantee : guaranteed policy_cardinality_weak.
Proof. check_entry. Qed.
Corollary cardinality_weak_on_models :
  against_almighty MNL policy_cardinality_weak /\
  against_almighty GAM policy_cardinality_weak /\
  against_almighty LCF policy_cardinality_weak /\
  against_almighty RUM policy_cardinality_weak /\
  against_almighty ADDITIVE policy_cardinality_weak.
Proof. check_models cardinality_weak_guarantee. Qed.

Definition policy_cardinality_weak_gamma := {|
  made_for := KItems; tests := ByCapacity;
  branches := [Branch 1 All (DividedBy (fun gamma beta => 2 + gamma))];
  guarantee := fun gamma beta => 2 + gamma;
  needs := [[Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia]];
  adversary_needs := []; needs_slack := false |}.
Theorem cardinality_weak_gamma_guarantee : guaranteed policy_cardinality_weak_gamma.
Proof. check_entry. Qed.
Corollary cardinality_weak_gamma_on_models :
  against_almighty MNL policy_cardinality_weak_gamma /\
  against_almighty GAM policy_cardinality_weak_gamma /\
  against_almighty LCF policy_cardinality_weak_gamma /\
  against_almighty RUM policy_cardinality_weak_gamma /\
  against_almighty ADDITIVE policy_cardinality_weak_gamma.
Proof. check_models cardinality_weak_gamma_guarantee. Qed.

Definition policy_knapsack := {|
  made_for := Budget; tests := ByCapacity;
  branches := [Branch 1 All (DividedBy (fun gamma beta => 2 - beta))];
  guarantee := fun gamma beta => (2 - beta) / (1 - beta);
  needs := [[Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia; Iia]];
  adversary_needs := []; needs_slack := true |}.
Theorem knapsack_guarantee : guaranteed policy_knapsack.
Proof. check_entry. Qed.
Corollary knapsack_on_models :
  against_almighty MNL policy_knapsack /\
  against_almighty ADDITIVE policy_knapsack.
Proof. check_models knapsack_guarantee. Qed.

Definition policy_knapsack_weak := {|
  made_for := Budget; tests := ByCapacity;
  branches := [Branch 1 All (DividedBy (fun gamma beta => 3 - beta))];
  guarantee := fun gamma beta => (3 - beta) / (1 - beta);
  needs := [[Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia]];
  adversary_needs := []; needs_slack := true |}.
Theorem knapsack_weak_guarantee : guaranteed policy_knapsack_weak.
Proof. check_entry. Qed.
Corollary knapsack_weak_on_models :
  against_almighty MNL policy_knapsack_weak /\
  against_almighty GAM policy_knapsack_weak /\
  against_almighty LCF policy_knapsack_weak /\
  against_almighty RUM policy_knapsack_weak /\
  against_almighty ADDITIVE policy_knapsack_weak.
Proof. check_models knapsack_weak_guarantee. Qed.

Definition policy_split := {|
  made_for := Budget; tests := ByCapacity;
  branches := [Branch (3#5) Small (DividedBy (fun gamma beta => (3#2)));
               Branch (2#5) Large (DividedBy (fun gamma beta => 2))];
  guarantee := fun gamma beta => 5;
  needs := [[Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia; Iia]];
  adversary_needs := []; needs_slack := false |}.
Theorem split_guarantee : guaranteed policy_split.
Proof. check_entry. Qed.
Corollary split_on_models :
  against_almighty MNL policy_split /\
  against_almighty ADDITIVE policy_split.
Proof. check_models split_guarantee. Qed.

Definition policy_split_weak := {|
  made_for := Budget; tests := ByCapacity;
  branches := [Branch (5#8) Small (DividedBy (fun gamma beta => (5#2)));
               Branch (3#8) Large (DividedBy (fun gamma beta => 3))];
  guarantee := fun gamma beta => 8;
  needs := [[Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia]];
  adversary_needs := []; needs_slack := false |}.
Theorem split_weak_guarantee : guaranteed policy_split_weak.
Proof. check_entry. Qed.
Corollary split_weak_on_models :
  against_almighty MNL policy_split_weak /\
  against_almighty GAM policy_split_weak /\
  against_almighty LCF policy_split_weak /\
  against_almighty RUM policy_split_weak /\
  against_almighty ADDITIVE policy_split_weak.
Proof. check_models split_weak_guarantee. Qed.

Definition policy_split_weak_7 := {|
  made_for := Budget; tests := ByCapacity;
  branches := [Branch (5#7) Small (DividedBy (fun gamma beta => (5#2)));
               Branch (2#7) Large (DividedBy (fun gamma beta => 2))];
  guarantee := fun gamma beta => 7;
  needs := [[Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia]];
  adversary_needs := []; needs_slack := false |}.
Theorem split_weak_7_guarantee : guaranteed policy_split_weak_7.
Proof. check_entry. Qed.
Corollary split_weak_7_on_models :
  against_almighty MNL policy_split_weak_7 /\
  against_almighty GAM policy_split_weak_7 /\
  against_almighty LCF policy_split_weak_7 /\
  against_almighty RUM policy_split_weak_7 /\
  against_almighty ADDITIVE policy_split_weak_7.
Proof. check_models split_weak_7_guarantee. Qed.

Definition policy_one_class := {|
  made_for := Budget; tests := ByOneClass;
  branches := [Branch 1 All (DividedBy (fun gamma beta => 2))];
  guarantee := fun gamma beta => 4;
  needs := [[Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia; Iia]];
  adversary_needs := []; needs_slack := false |}.
Theorem one_class_guarantee : guaranteed policy_one_class.
Proof. check_entry. Qed.
Corollary one_class_on_models :
  against_almighty MNL policy_one_class /\
  against_almighty ADDITIVE policy_one_class.
Proof. check_models one_class_guarantee. Qed.

Definition policy_one_class_weak := {|
  made_for := Budget; tests := ByOneClass;
  branches := [Branch 1 All (DividedBy (fun gamma beta => 3))];
  guarantee := fun gamma beta => 6;
  needs := [[Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia]];
  adversary_needs := []; needs_slack := false |}.
Theorem one_class_weak_guarantee : guaranteed policy_one_class_weak.
Proof. check_entry. Qed.
Corollary one_class_weak_on_models :
  against_almighty MNL policy_one_class_weak /\
  against_almighty GAM policy_one_class_weak /\
  against_almighty LCF policy_one_class_weak /\
  against_almighty RUM policy_one_class_weak /\
  against_almighty ADDITIVE policy_one_class_weak.
Proof. check_models one_class_weak_guarantee. Qed.

Definition policy_categories := {|
  made_for := CategoryLimits; tests := ByPrices;
  branches := [Branch 1 All (DividedBy (fun gamma beta => 2))];
  guarantee := fun gamma beta => 2;
  needs := [[Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia; Iia]];
  adversary_needs := [AddsUp]; needs_slack := false |}.
Theorem categories_guarantee : guaranteed policy_categories.
Proof. check_entry. Qed.
Corollary categories_on_models :
  in_fixed_orders MNL policy_categories /\
  against_almighty ADDITIVE policy_categories.
Proof. check_models categories_guarantee. Qed.

(* END of the generated part. *)

(** * 3. Orders and prices *)

(** Any permutation of the items is an order that can be fixed in advance. *)
Theorem fixed_orders_exist : forall Demand (I : instance Demand) order,
  well_formed I -> Permutation order (seq 0 (length (items I))) ->
  reorders I (fun _ => arrange order).
Proof. exact @arrange_reorders. Qed.

(** A bound that holds in each order of a lottery holds on average. So what is guaranteed in fixed
    orders is guaranteed in a random one. *)
Theorem random_orders :
  forall Demand (I : instance Demand) p (lottery : list (Q * adversary)) factor tau,
  sum fst lottery == 1 ->
  Forall (fun draw => 0 <= fst draw /\ OPT I <= factor * value I p tau (snd draw)) lottery ->
  OPT I <= factor * sum (fun draw => fst draw * value I p tau (snd draw)) lottery.
Proof. exact @mixture. Qed.

(** The price of category c solves p = Σ E(φ(i,{i})·(r − τ) − φ(0,{i})·p/k_c)⁺. *)
Theorem prices_solve_their_equation :
  forall Demand (I : instance Demand) number category limit tau c,
  well_formed I -> gives_chances I -> has I IndependentEvaluation ->
  limits I = Categories number category limit ->
  let p := category_price I category tau c in
  p == excess (of_category category c (products I)) (fun i => margin I tau (load I i * p) i).
Proof. intros. eapply price_is_root; eassumption. Qed.

(** * 4. The online optimum *)

(** No online policy, random or not, beats backward induction in a given order. *)
Theorem backward_induction_is_optimal : forall Demand (I : instance Demand) order keep,
  well_formed I -> Permutation order (items I) -> is_strategy keep ->
  online_revenue I keep order <= backward_induction I order.
Proof. exact @no_strategy_beats. Qed.

Theorem backward_induction_is_attained : forall Demand (I : instance Demand) order,
  exists keep, is_strategy keep /\ online_revenue I keep order == backward_induction I order.
Proof. exact @some_strategy_attains. Qed.

(** * 5. Lower bounds, under MNL and for every online policy *)

(** Near each value κ of γ, no factor below 1 + γ is possible. *)
Theorem lower_bound_gamma : forall kappa epsilon, 0 < kappa <= 1 -> 0 < epsilon <= 1 ->
  exists I, MNL I /\ limits I = Unconstrained /\ kappa - epsilon <= gamma I <= kappa + epsilon /\
            defeats I (1 + gamma I - epsilon).
Proof. exact one_plus_gamma_is_needed. Qed.

(** No factor below 2 is possible: without a constraint, for any k, and however small β is. *)
Theorem lower_bound_two : forall constraint factor,
  match constraint with
  | Unconstrained => True
  | Cardinality k => (0 < k)%nat
  | Knapsack budget => 1 <= budget
  | Categories _ _ _ => False
  end ->
  0 <= factor < 2 ->
  exists I, MNL I /\ limits I = constraint /\ Forall (fun i => size i = 1) (products I) /\
            defeats I factor.
Proof. exact two_is_needed. Qed.

(** The ladder: for each whole budget m, no factor below 5/2 − 1/(2m) is possible. *)
Theorem lower_bound_ladder : forall m factor,
  (0 < m)%nat -> 0 <= factor < (5#2) - 1 / (2 * of_nat m) ->
  exists I, MNL I /\ limits I = Knapsack (of_nat m) /\ defeats I factor.
Proof. exact ladder_is_needed. Qed.

Corollary lower_bound_five_halves : forall factor, 0 <= factor < (5#2) ->
  exists I budget, MNL I /\ limits I = Knapsack budget /\ defeats I factor.
Proof. exact five_halves_is_needed. Qed.

(** * 6. The statements are not empty *)

(** For every policy, the hypotheses of its guarantee can be met with a prophet who earns. *)
Example mnl_instances_exist : forall p,
  exists I a, MNL I /\ well_formed I /\ suits I p /\
              (forall i, In i (products I) -> sale I [] [i] == 1) /\
              reorders I a /\ fixed_in_advance a /\ 0 < OPT I.
Proof. exact some_mnl_instance. Qed.

Example additive_instances_exist : forall p,
  exists I, ADDITIVE I /\ well_formed I /\ suits I p /\ 0 < OPT I.
Proof. exact some_additive_instance. Qed.

(** The other models have instances too, and the strong condition can fail on them. *)
Example gam_breaks_iia : exists I, GAM I /\ well_formed I /\ ~ has I Iia.
Proof. exact gam_pair. Qed.

Example lcf_breaks_iia : exists I, LCF I /\ well_formed I /\ ~ has I Iia.
Proof. exact lcf_pair. Qed.

Example rum_breaks_iia : exists I, RUM I /\ well_formed I /\ ~ has I Iia.
Proof. exact rum_pair. Qed.

(** A guarantee can hold with nothing to spare. *)
Example cardinality_is_tight :
  exists I a, MNL I /\ well_formed I /\ suits I policy_cardinality /\ reorders I a /\
              OPT I == 2 /\ value I policy_cardinality (own_threshold I) a == 1.
Proof.
  exists just_passing, (fun _ x => x). destruct just_passing_is_mnl. now repeat apply conj.
Qed.

(** Under MNL, [categories] has no factor 2 against the almighty adversary: it can lose 6. *)
Example categories_fails_against_almighty :
  exists I a, MNL I /\ well_formed I /\ suits I policy_categories /\ reorders I a /\
              6 * value I policy_categories (own_threshold I) a < OPT I.
Proof.
  exists lure, (harshest lure policy_categories (own_threshold lure)). destruct lure_is_mnl.
  repeat apply conj; trivial using harshest_reorders; now vm_compute.
Qed.

(** A median that is lowered by the factor α need not keep the factor 2α. *)
Example median_cannot_be_lowered :
  exists I a alpha, LCF I /\ well_formed I /\ suits I policy_median /\ reorders I a /\ 1 <= alpha /\
                    (forall i, In i (products I) -> sale I [] [i] == 1) /\
                    alpha * 2 * value I policy_median (fun _ => median I / alpha) a < OPT I.
Proof.
  exists least_reward, (fun _ x => x), (10#9). destruct least_reward_sells as (? & ? & ?).
  now repeat (split; trivial).
Qed.
