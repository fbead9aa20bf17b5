(** From an entry of the table to its guarantee. [sound] is plain arithmetic on the entry, and the
    tactic [check_entry] proves it or fails. *)

From ProphetExact Require Export AlwaysSells Capacity CategoryLimits.

Scheme Equality for property.

Definition among (known : list property) (p : property) : bool := existsb (property_beq p) known.

Lemma among_has {Demand} (I : instance Demand) known p :
  Forall (has I) known -> among known p = true -> has I p.
Proof.
  rewrite Forall_forall. now intros Has (q & ?%Has & ->%internal_property_dec_bl)%existsb_exists.
Qed.

Definition basic known : bool :=
  among known Substitutable && among known IndependentEvaluation && among known NegativeCorrelation.

Lemma basic_conditions {Demand} (I : instance Demand) known :
  Forall (has I) known -> basic known = true ->
  has I Substitutable /\ has I IndependentEvaluation /\ has I NegativeCorrelation.
Proof. unfold basic. rewrite !andb_true_iff. intuition eauto using among_has. Qed.

(** What the lemmas give for a branch: at any threshold τ with cost·τ <= G, it earns fill·τ. *)
Definition cost_and_fill (p : policy) (s : scope) (known : list property) (gamma beta : Q) :=
  let weak := basic known && among known WeakIia in
  let charge := if among known Iia then 1 else 1 + gamma in
  let provided (condition : bool) (cost fill : Q) :=
    if condition then Some (cost, fill) else None in
  match made_for p, tests p, s with
  | NoLimit, ByRevenue, All => provided (basic known || among known AlwaysSells) (1 + gamma) 1
  | KItems, ByCapacity, All => provided weak (charge + 1) 1
  | Budget, ByCapacity, All => provided weak (charge + (1 - beta)) (1 - beta)
  | Budget, ByCapacity, Small => provided weak ((if among known Iia then 1 else 2) + (1#2)) (1#2)
  | Budget, ByCapacity, Large => provided weak 2 1
  | Budget, ByOneClass, All => provided weak (charge + 1) (1#2)
  | CategoryLimits, ByPrices, All =>
      provided (weak && among known Iia && among (adversary_needs p) AddsUp) 2 1
  | _, _, _ => None
  end.

Definition branch_is_sound (p : policy) known gamma beta (b : branch) : Prop :=
  let weight := guarantee p gamma beta * chance b in
  match aims_at b, cost_and_fill p (looks_at b) known gamma beta with
  | DividedBy divisor, Some (cost, fill) =>
      0 <= weight /\ 0 < divisor gamma beta /\ cost <= divisor gamma beta <= weight * fill
  | Median, _ =>
      made_for p = NoLimit /\ tests p = ByRevenue /\ looks_at b = All /\
      among known AlwaysSells = true /\ 2 <= weight
  | _, None => False
  end.

(** The branches' prophets earn OPT between them. *)
Definition covers (p : policy) known : Prop :=
  match map looks_at (branches p) with
  | [All] => True
  | [Small; Large] => made_for p = Budget /\ among known Substitutable = true
  | _ => False
  end.

Definition sound (p : policy) : Prop :=
  is_coin p /\
  Forall (fun known =>
    covers p known /\
    forall gamma beta, 0 <= gamma <= 1 -> 0 <= beta <= 1 ->
    (match made_for p with Budget => if needs_slack p then beta < 1 else True | _ => True end) ->
    Forall (branch_is_sound p known gamma beta) (branches p)) (needs p).

Section OneInstance.
  Context {Demand : Type} (I : instance Demand) (WF : well_formed I) (Chances : gives_chances I).
  Variables (p : policy) (known : list property) (a : @adversary Demand).
  Hypotheses (Suits : suits I p) (Known : Forall (has I) known) (Reorders : reorders I a).
  Hypothesis Allowed : fixed_in_advance a \/ Forall (has I) (adversary_needs p).

  Notation branch_value b tau := (earned I (a b) (passes I (tests p) b tau)).

  Lemma branch_value_nonneg b tau : 0 <= branch_value b tau.
  Proof.
    apply (E_nonneg I WF). intros x Hx. apply earnings_nonneg; auto using kept_subset.
  Qed.

  Let basic_has := basic_conditions I known Known.

  Lemma prophet_over_all tau : 0 <= tau -> basic known = true -> loads_within I 1 ->
    OPT I <= margins I tau All (load I) + (if among known Iia then 1 else 1 + gamma I) * tau.
  Proof.
    intros Threshold (? & ? & ?)%basic_has Loads. destruct (among known Iia) eqn:Strong.
    - apply (prophet_by_margins I WF Chances) with (s := All); eauto using among_has with qarith.
    - now apply prophet_by_gamma.
  Qed.

  Lemma branch_earns b divisor cost fill tau :
    aims_at b = DividedBy divisor ->
    cost_and_fill p (looks_at b) known (gamma I) (beta I) = Some (cost, fill) ->
    0 < tau -> cost * tau <= prophet_over I (looks_at b) -> fill * tau <= branch_value b tau.
  Proof.
    intros Aim Terms Positive. assert (Threshold : 0 <= tau) by lra.
    pose proof (Reorders b) as Order. pose proof (prophet_over_all tau Threshold) as Prophet.
    unfold cost_and_fill, suits in *.
    destruct (made_for p), (limits I) as [| k | budget | number category limit] eqn:Limits;
      try contradiction; destruct (tests p); try discriminate;
      destruct (looks_at b) eqn:Scope; try discriminate;
      match type of Terms with (if ?c then _ else _) = _ => destruct c eqn:Needs end;
      try discriminate; injection Terms as <- <-; intro Low.
    1: { (* no constraint *)
      apply orb_prop in Needs as [(? & ? & ?)%basic_has | Sells%(among_has I _ _ Known)].
      - now apply unconstrained_earns with divisor.
      - rewrite Qmult_1_l. now apply always_sells_earns with divisor. }
    6: { (* category limits *)
      rewrite !andb_true_iff in Needs. destruct Needs as [[[(? & ? & ?)%basic_has ?] ?] Adds].
      rewrite Qmult_1_l. apply prices_earn with number category limit; eauto using among_has.
      destruct Allowed as [[positions Fixed] | ?]; eauto using among_has. }
    all: apply andb_prop in Needs as [Basic Weak%(among_has I _ _ Known)].
    all: destruct (basic_has Basic) as (Substitutes & Independent & Negative).
    - (* k items *)
      apply class_earns with All (load I); eauto using cardinality_room.
      + intro. unfold passes. now rewrite Scope.
      + specialize (Prophet Basic (cardinality_loads I WF k Limits)). simpl in Low. lra.
    - (* a budget *)
      apply class_earns with All (load I); eauto using knapsack_room.
      + intro. unfold passes. now rewrite Scope.
      + specialize (Prophet Basic (knapsack_loads I WF budget Limits)). simpl in Low. lra.
    - (* the small branch *)
      apply class_earns with Small (load I); eauto using small_room.
      + intro. unfold passes. now rewrite Scope.
      + rewrite (prophet_by_margins I WF Chances Substitutes Independent tau Threshold Small
                   (if among known Iia then 1 else 2)) in Low; [lra | eauto using knapsack_loads |].
        destruct (among known Iia) eqn:Strong; eauto using among_has with qarith.
    - (* the large branch *)
      apply class_earns with Large (fun _ => 1); trivial.
      + intro. unfold passes. now rewrite Scope.
      + apply large_room; intros; lra.
      + rewrite (prophet_of_one I WF Independent tau Threshold) in Low;
          [lra | eauto using one_large_fits].
    - (* one class *)
      apply one_class_earns with budget; trivial.
      specialize (Prophet Basic (knapsack_loads I WF budget Limits)). simpl in Low. lra.
  Qed.

  Lemma branch_pays b alpha tau :
    branch_is_sound p known (gamma I) (beta I) b -> 1 <= alpha ->
    tau <= own_threshold I b <= alpha * tau -> (aims_at b = Median -> tau = median I) ->
    prophet_over I (looks_at b) <=
    alpha * guarantee p (gamma I) (beta I) * (chance b * branch_value b tau).
  Proof.
    unfold branch_is_sound, own_threshold. pose proof (branch_value_nonneg b tau) as Nonneg.
    set (weight := guarantee p _ _ * chance b). intros Sound Alpha Lowered Same.
    setoid_replace (alpha * guarantee p (gamma I) (beta I) * (chance b * branch_value b tau))
      with (alpha * (weight * branch_value b tau)) by (unfold weight; lra).
    destruct (aims_at b) as [|divisor] eqn:Aim.
    - destruct Sound as (Kind & Test & -> & Sells%(among_has I _ _ Known) & Weight).
      assert (OPT I <= 2 * branch_value b tau).
      { rewrite Same, Test by trivial. apply median_earns_half; auto.
        unfold suits in Suits. rewrite Kind in Suits. now destruct (limits I). }
      assert (2 * branch_value b tau <= weight * branch_value b tau) by nra. simpl. nra.
    - destruct (cost_and_fill _ _ _ _ _) as [[cost fill]|] eqn:Terms; [|easy].
      destruct Sound as (Weight & Positive & Cost & Fill).
      pose proof (div_times (prophet_over I (looks_at b)) _ Positive) as Own.
      set (d := divisor _ _) in *. set (own := _ / d) in *.
      assert (0 <= weight * branch_value b tau) by nra.
      destruct (Qlt_le_dec 0 tau) as [Above | Zero]; [|assert (own <= 0) by nra; nra].
      assert (fill * tau <= branch_value b tau)
        by (apply (branch_earns b divisor cost); trivial; nra).
      assert (d * tau <= weight * fill * tau) by nra.
      assert (d * tau <= weight * branch_value b tau) by nra.
      assert (own * d <= alpha * (d * tau)) by nra. nra.
  Qed.

  Lemma branches_cover :
    covers p known -> OPT I <= sum (fun b => prophet_over I (looks_at b)) (branches p).
  Proof.
    rewrite <- (sum_map (prophet_over I)). unfold covers.
    destruct (map looks_at _) as [|[] [|[] [|]]]; try contradiction; [simpl; lra|].
    intros [Kind Substitutes%(among_has I _ _ Known)]. unfold suits in Suits. rewrite Kind in Suits.
    destruct (limits I) as [| | budget |] eqn:Limits; try contradiction.
    rewrite (subadditivity I WF Chances Substitutes budget Limits). simpl. lra.
  Qed.
End OneInstance.

Lemma own_thresholds_are_allowed {Demand} (I : instance Demand) p : lowered I p 1 (own_threshold I).
Proof. split; [lra|]. intros b _. split; [lra|]. unfold own_threshold. now intros ->. Qed.

Theorem sound_is_guaranteed p : sound p -> guaranteed p.
Proof.
  intros [Coin Sound]. split; trivial.
  intros Demand I a WF Suits Chances (known & Listed & Known)%Exists_exists Reorders Allowed.
  rewrite Forall_forall in Sound. destruct (Sound known Listed) as [Covers Branches].
  specialize (Branches _ _ (gamma_range I WF Chances) (beta_range I WF)).
  rewrite Forall_forall in Branches.
  assert (Lowered : forall alpha tau, lowered I p alpha tau ->
          OPT I <= alpha * guarantee p (gamma I) (beta I) * value I p tau a).
  { intros alpha tau [Alpha Thresholds]. rewrite (branches_cover I WF Chances p known) by trivial.
    unfold value. rewrite <- sum_scale. apply sum_le. intros b Hb.
    apply (branch_pays I WF Chances p known); trivial; try now apply Thresholds.
    apply Branches; trivial. unfold suits in Suits.
    destruct (made_for p), (needs_slack p), (limits I); now auto. }
  split; trivial. rewrite (Lowered _ _ (own_thresholds_are_allowed I p)). lra.
Qed.

(** Replaces each quotient by a variable, with what is known of it. *)
Ltac clear_quotients :=
  repeat match goal with |- context [?x / ?y] =>
    let q := fresh "quotient" in
    generalize (div_times x y) (div_nonneg x y); generalize (x / y); intro q
  end; intros.

Ltac check_entry :=
  apply sound_is_guaranteed;
  repeat first [ progress cbv -[Qplus Qminus Qmult Qdiv Qopp Qle Qlt Qeq]
               | apply Forall_nil | apply Forall_cons | apply conj | intros ? ? ? ? ? ];
  first [solve [trivial | clear_quotients; nra] | fail 1 "this entry does not give its guarantee"].

(** A lottery over adversaries, such as a random order, keeps any bound that each of them keeps. *)
Lemma mixture {Demand} (I : instance Demand) p (lottery : list (Q * adversary)) factor tau :
  sum fst lottery == 1 ->
  Forall (fun draw => 0 <= fst draw /\ OPT I <= factor * value I p tau (snd draw)) lottery ->
  OPT I <= factor * sum (fun draw => fst draw * value I p tau (snd draw)) lottery.
Proof.
  rewrite Forall_forall. intros Whole Each.
  rewrite <- (Qmult_1_l (OPT I)), <- Whole, <- sum_scale_r, <- sum_scale.
  apply sum_le. intros draw [? ?]%Each. nra.
Qed.
