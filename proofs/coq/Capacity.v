(** The two lemmas, joined for each test: no constraint, k items, a budget, and its size classes.
    Each result says that a branch earns fill·τ at every threshold τ that is low enough. *)

From ProphetExact Require Export Prophet Seller.

Section Capacity.
  Context {Demand : Type} (I : instance Demand) (WF : well_formed I) (Chances : gives_chances I).
  Hypothesis Independent : has I IndependentEvaluation.
  Hypothesis Substitutes : has I Substitutable.
  Hypothesis Negative : has I NegativeCorrelation.

  Variables (tau : Q) (order : list (product Demand) -> list (product Demand)).
  Hypothesis Threshold : 0 <= tau.
  Hypothesis Order : forall x, realisation I x -> Permutation (order x) x.

  Definition earned (wanted : product Demand -> bool) : Q :=
    expected (items I) (fun x => earnings I x (run I wanted [] (order x))).

  (** * No constraint *)

  Theorem unconstrained_earns b divisor :
    limits I = Unconstrained -> aims_at b = DividedBy divisor ->
    (1 + gamma I) * tau <= OPT I -> 1 * tau <= earned (passes I ByRevenue b tau).
  Proof.
    intros Free Aim Low.
    assert (NoLoad : forall i, load I i == 0) by (intro; unfold load; now rewrite Free).
    assert (Test : forall i, passes I ByRevenue b tau i = true <-> customers I * tau <= revenue i
                             \/ adds_up (choice I) = true).
    { intro i. unfold passes, in_scope, feasible, customers. rewrite Free, Aim.
      destruct (looks_at b), (adds_up _); comparisons; simpl; intuition (discriminate || lra). }
    assert (Margin : forall i, margin I tau (load I i * tau) i ==
                               phi (choice I) [] [i] i * (revenue i - customers I * tau)).
    { intro. unfold margin. rewrite NoLoad. lra. }
    apply sellers_lemma with (share := load I); auto using load_nonneg; try lra.
    - intros i Hi Pass%Test. rewrite Margin. apply Qmult_le_0_compat; [now apply alone_range|].
      apply (in_range I WF) in Hi.
      destruct Pass as [| Adds]; [|unfold customers; rewrite Adds]; lra.
    - intros. unfold feasible. now rewrite Free.
    - transitivity (margins I tau All (load I)).
      + rewrite (prophet_by_gamma I WF Chances Substitutes Independent tau Threshold 0) in Low;
          [lra|].
        intros S _. now rewrite sum_zero.
      + apply excess_le; trivial. intros i Hi _ Positive. split; [|lra]. apply Test. left.
        rewrite Margin in Positive. destruct (alone_range I WF Chances Independent i Hi). nra.
  Qed.

  (** * One class of outcomes under a capacity *)

  Hypothesis Weak : has I WeakIia.

  Definition leaves_room (s : scope) (share : product Demand -> Q) (fill : Q) : Prop :=
    0 <= fill <= 1 /\ (forall i, In i (products I) -> 0 <= share i) /\
    forall j S, incl (j :: S) (filter (in_scope I s) (products I)) ->
                sum share S < fill -> feasible I (j :: S) = true.

  Lemma class_earns s share fill wanted :
    (forall i, wanted i = in_scope I s i && (0 <=? margin I tau (share i * tau) i)) ->
    leaves_room s share fill -> fill * tau <= margins I tau s share -> fill * tau <= earned wanted.
  Proof.
    intros Test (Fill & Shares & Room) Enough. apply sellers_lemma with (share := share); auto.
    - intros i _. rewrite Test, andb_true_iff, Qle_bool_iff. tauto.
    - intros j S Within. apply Room. intros i Hi%Within.
      rewrite filter_In, ?Test, ?andb_true_iff in *. tauto.
    - rewrite Enough. apply excess_le; trivial. intros i _ Scope Positive.
      rewrite Test, Scope. simpl. rewrite Qle_bool_iff. lra.
  Qed.

  (** * k items *)

  Section Cardinality.
    Variable k : nat.
    Hypothesis Limits : limits I = Cardinality k.

    Lemma counted_loads S : sum (load I) S * of_nat k == of_nat (length S) /\ 0 < of_nat k.
    Proof.
      pose proof (positive_limits I WF) as Positive. unfold load. rewrite Limits in *.
      apply of_nat_positive in Positive. rewrite sum_const. split; trivial. field. lra.
    Qed.

    Lemma cardinality_loads : loads_within I 1.
    Proof.
      intro S. unfold feasible. rewrite Limits, Nat.leb_le, of_nat_le. destruct (counted_loads S).
      nra.
    Qed.

    Lemma cardinality_room : leaves_room All (load I) 1.
    Proof.
      repeat split; auto using load_nonneg; try lra. intros j S _ Room. unfold feasible.
      rewrite Limits. apply Nat.leb_le, (of_nat_lt (length S)). destruct (counted_loads S). nra.
    Qed.
  End Cardinality.

  (** * A budget *)

  Section Knapsack.
    Variable budget : Q.
    Hypothesis Limits : limits I = Knapsack budget.

    Lemma budget_positive : 0 < budget.
    Proof. pose proof (positive_limits I WF) as Positive. now rewrite Limits in Positive. Qed.

    Lemma load_size i : load I i * budget == size i.
    Proof. unfold load. rewrite Limits. apply div_times, budget_positive. Qed.

    Lemma fits_by_loads S : feasible I S = true <-> sum (load I) S <= 1.
    Proof.
      unfold feasible. rewrite Limits, Qle_bool_iff, <- (sum_eq _ _ S (fun i _ => load_size i)).
      rewrite sum_scale_r. pose proof budget_positive. split; nra.
    Qed.

    Lemma knapsack_loads : loads_within I 1.
    Proof. intro. apply fits_by_loads. Qed.

    Lemma scope_loads s i : in_scope I s i = true ->
      load I i <= 1 /\
      match s with All => True | Small => load I i <= (1#2) | Large => (1#2) < load I i end.
    Proof.
      intros [Fits%fits_by_loads Scope]%andb_prop. simpl in Fits. rewrite Limits in Scope.
      pose proof (load_size i). pose proof budget_positive. split; [lra|].
      revert Scope. destruct s; comparisons; try easy; intros _; nra.
    Qed.

    Lemma room_below s fill : 0 <= fill <= 1 ->
      (forall j, In j (products I) -> in_scope I s j = true -> load I j <= 1 - fill) ->
      leaves_room s (load I) fill.
    Proof.
      intros Fill Bound. split; trivial. split; auto using load_nonneg.
      intros j S [[Hj Scope]%filter_In _]%incl_cons_inv Room.
      apply fits_by_loads. specialize (Bound j Hj Scope). simpl. lra.
    Qed.

    Lemma knapsack_room : leaves_room All (load I) (1 - beta I).
    Proof.
      pose proof (beta_range I WF). apply room_below; [lra|]. intros j Hj [Fits _]%andb_prop.
      enough (load I j <= beta I) by lra. unfold load, beta. rewrite Limits.
      now apply (greatest_ge (fun i => size i / budget)), filter_In.
    Qed.

    Lemma small_room : leaves_room Small (load I) (1#2).
    Proof. apply room_below; [lra|]. intros j _ Hj%scope_loads. lra. Qed.

    (** Among large products only the empty set has room. *)
    Lemma large_room share fill : 0 <= fill <= 1 -> (forall i, In i (products I) -> 0 <= share i) ->
      (forall i, in_scope I Large i = true -> fill <= share i) -> leaves_room Large share fill.
    Proof.
      intros Fill Shares Large. split; trivial. split; trivial.
      intros j S [[_ [Fits _]%andb_prop]%filter_In Within]%incl_cons_inv Room.
      destruct S as [|i S]; trivial. exfalso.
      assert (share i <= sum share (i :: S)).
      { apply sum_member; auto with datatypes. now intros k [?%Shares _]%Within%filter_In. }
      assert (fill <= share i) by (eapply Large, filter_In, Within; now left). lra.
    Qed.

    Lemma one_large_fits i j S :
      in_scope I Large i = true -> in_scope I Large j = true -> incl S (products I) ->
      feasible I (i :: j :: S) = false.
    Proof.
      intros Hi%scope_loads Hj%scope_loads Known. rewrite <- not_true_iff_false, fits_by_loads.
      simpl.
      assert (0 <= sum (load I) S) by auto using sum_nonneg, load_nonneg. lra.
    Qed.

    Lemma margins_add_up share :
      margins I tau All share == margins I tau Small share + margins I tau Large share.
    Proof.
      unfold margins, excess. rewrite !mean_filter, <- mean_plus. apply mean_eq. intros i _.
      unfold in_scope. rewrite Limits. destruct (feasible I [i]), (_ <=? budget); simpl; lra.
    Qed.

    (** Both classes have the fill 1/2, and one of them has half the margins. *)
    Theorem one_class_earns b : looks_at b = All ->
      tau <= margins I tau All (load I) -> (1#2) * tau <= earned (passes I ByOneClass b tau).
    Proof.
      intros Scope Enough. rewrite margins_add_up in Enough.
      apply (class_earns (richer_class I tau) (load I)).
      { intro i. unfold passes, in_scope. rewrite Scope. now destruct (feasible I [i]). }
      all: unfold margins, richer_class in *; comparisons; simpl; try lra.
      - exact small_room.
      - apply large_room; auto using load_nonneg; [lra|]. intros i Hi%scope_loads. lra.
    Qed.
  End Knapsack.
End Capacity.
