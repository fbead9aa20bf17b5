(** Category limits: the prices, and the factor 2 in fixed orders or with additive rewards. *)

From ProphetExact Require Export Prophet Seller.

Section CategoryLimits.
  Context {Demand : Type} (I : instance Demand) (WF : well_formed I) (Chances : gives_chances I).
  Hypothesis Independent : has I IndependentEvaluation.
  Variables (number : nat) (category limit : nat -> nat) (tau : Q).
  Hypothesis Limits : limits I = Categories number category limit.

  Notation E := (expected (items I)).
  Notation categories := (seq 0 number).
  Notation price := (category_price I category tau).
  Notation count c S := (length (of_category category c S)).
  Notation home i := (category (position i)).

  Lemma known_category i : In i (products I) -> (home i < number)%nat.
  Proof. pose proof (positive_limits I WF) as H. rewrite Limits in H. apply H. Qed.

  Lemma limit_positive c : (c < number)%nat -> (0 < limit c)%nat.
  Proof. pose proof (positive_limits I WF) as H. rewrite Limits in H. apply H. Qed.

  Lemma fits_iff S : feasible I S = true <-> forall c, (c < number -> count c S <= limit c)%nat.
  Proof.
    unfold feasible. rewrite Limits, forallb_forall.
    split; intros H c Hc; apply Nat.leb_le, H; rewrite in_seq in *; lia.
  Qed.

  Lemma in_category c (i : product Demand) S :
    In i (of_category category c S) <-> In i S /\ home i = c.
  Proof. unfold of_category. now rewrite filter_In, Nat.eqb_eq. Qed.

  Lemma by_category (f : product Demand -> Q) S : incl S (products I) ->
    sum f S == sum (fun c => sum f (of_category category c S)) categories.
  Proof. intro Known. apply (sum_groups f (fun i => home i)). auto using known_category. Qed.

  (** What a set pays when a full category c costs [cost c]. *)
  Lemma paid_by_category cost S : incl S (products I) ->
    sum (fun i => load I i * cost (home i)) S ==
    sum (fun c => of_nat (count c S) / of_nat (limit c) * cost c) categories.
  Proof.
    intro Known. rewrite by_category by trivial. apply sum_eq. intros c _.
    rewrite (sum_eq _ (fun _ => 1 / of_nat (limit c) * cost c)), sum_const; [unfold Qdiv; lra|].
    intros i [_ <-]%in_category. unfold load. now rewrite Limits.
  Qed.

  (** * The prices *)

  Lemma price_nonneg c : 0 <= price c.
  Proof. apply greatest_nonneg. Qed.

  Definition margins_at (c : nat) (p : Q) : Q :=
    excess (of_category category c (products I)) (fun i => margin I tau (load I i * p) i).

  Theorem price_is_root c : price c == margins_at c (price c).
  Proof.
    set (members := of_category category c (products I)). set (p := price c).
    set (slope T := mean T (fun i => no_sale I [] [i] * load I i)).
    set (m i := margin I tau (load I i * p) i).
    assert (Known : forall T, In T (subsets members) -> incl T (products I)).
    { now intros T HT i [? _]%(subsets_incl _ _ HT)%in_category. }
    assert (Slope : forall T, In T (subsets members) -> 0 <= slope T).
    { intros T HT%Known. unfold slope. rewrite mean_sum. apply sum_nonneg. intros i Hi%HT.
      destruct (alone_range I WF Chances Independent i Hi).
      apply Qmult_le_0_compat; [now apply (probability_nonneg I)|].
      apply Qmult_le_0_compat; auto using load_nonneg. }
    assert (Linear : forall T, mean T m == mean T (margin I tau 0) + - p * slope T).
    { intro T. unfold slope. rewrite <- mean_scale, <- mean_plus. apply mean_eq. intros.
      unfold m, margin. lra. }
    set (root T := mean T (margin I tau 0) / (1 + slope T)).
    assert (Root : forall T, In T (subsets members) ->
      root T * (1 + slope T) == mean T (margin I tau 0)).
    { intros T HT%Slope. apply div_times. lra. }
    change (greatest root (subsets members) == excess members m). apply Qle_antisym.
    - destruct (greatest_attained root (subsets members)) as [-> | (T & HT & Attained)].
      { apply (excess_nonneg I WF). now intros i [? _]%in_category. }
      change (p == root T) in Attained. change (p <= excess members m).
      transitivity (mean T m); [rewrite Linear, <- Root, <- Attained by trivial; lra|].
      unfold excess. rewrite !mean_sum.
      transitivity (sum (fun i => Qmax 0 (probability i * m i)) members).
      + rewrite <- (sum_subsets _ T members HT) by (intro; apply Q.le_max_l).
        apply sum_le. intros. apply Q.le_max_r.
      + apply sum_le. intros i [Hi%(probability_nonneg I WF) _]%in_category.
        pose proof (Q.le_max_l 0 (m i)). pose proof (Q.le_max_r 0 (m i)). apply Q.max_lub; nra.
    - pose proof (subsets_filter (fun i => 0 <=? m i) members) as HT.
      set (T := filter _ members) in HT.
      pose proof (greatest_ge root T _ HT : root T <= p). change (excess members m <= p).
      setoid_replace (excess members m) with (mean T m).
      + rewrite Linear, <- Root by trivial. apply Slope in HT. nra.
      + unfold T. rewrite mean_filter. apply mean_eq. intros i _.
        pose proof (max_cases 0 (m i)). comparisons; lra.
  Qed.

  Hypothesis Substitutes : has I Substitutable.
  Hypothesis Strong : has I Iia.
  Notation total := (sum price categories).

  Lemma prophet_by_prices : OPT I <= total + Qmax tau total.
  Proof.
    set (gain i := Qmax 0 (margin I tau (load I i * price (home i)) i)).
    assert (Gains : E (sum gain) == total).
    { rewrite (E_total I WF), mean_sum, by_category by easy. apply sum_eq. intros c _.
      rewrite price_is_root. unfold margins_at, excess. rewrite mean_sum. apply sum_eq.
      now intros i [_ <-]%in_category. }
    rewrite <- Gains at 1. rewrite <- (E_const I WF (Qmax _ _)), <- expected_plus.
    apply (E_le I WF). intros x Hx.
    destruct (prophets_set I WF Chances x Hx) as (S & _ & HS & Fits & -> & _).
    assert (Known : incl S (products I)) by (intro; now apply (in_products I x)).
    rewrite (earnings_at_most I Chances Independent Substitutes x S tau
               (fun i => load I i * price (home i))) with (rent := no_sale I x S);
      auto using Qmult_le_0_compat, load_nonneg, price_nonneg with qarith.
    apply Qplus_le_compat; [now apply gains_of_part|].
    assert (Paid : sum (fun i => load I i * price (home i)) S <= total).
    { rewrite (paid_by_category price) by trivial. apply sum_le. intros c [_ Hc]%in_seq.
      assert (of_nat (count c S) / of_nat (limit c) <= 1); [|pose proof (price_nonneg c); nra].
      apply Qle_shift_div_r; [now apply of_nat_positive, limit_positive|].
      rewrite Qmult_1_l. now apply of_nat_le, fits_iff. }
    pose proof (sale_range I Chances x S Hx HS).
    pose proof (Q.le_max_l tau total). pose proof (Q.le_max_r tau total). unfold no_sale. nra.
  Qed.

  (** * The seller *)

  Hypothesis Negative : has I NegativeCorrelation.
  Hypothesis Weak : has I WeakIia.
  Variables (b : branch) (order : list (product Demand) -> list (product Demand)).
  Hypothesis Order : forall x, realisation I x -> Permutation (order x) x.

  Notation wanted := (passes I ByPrices b tau).
  Notation kept x := (run I wanted [] (order x)).

  (** The part of τ that a full category pays, and a product's margin at that price. *)
  Definition due (c : nat) : Q := price c / total * tau.
  Definition gain (i : product Demand) : Q := margin I tau (load I i * due (home i)) i.

  Lemma wanted_iff i : wanted i = true <-> feasible I [i] = true /\ 0 <= gain i.
  Proof.
    unfold passes, in_scope, category_part, gain, due, margin. rewrite Limits.
    rewrite !andb_true_iff, Qle_bool_iff. destruct (looks_at b); intuition lra.
  Qed.

  (** Category c is "open" when fewer than k_c of its products pass. *)
  Definition is_open (c : nat) (y : list (product Demand)) : bool :=
    (count c (filter wanted y) <? limit c)%nat.

  Lemma count_le c (S T : list (product Demand)) : subset S T -> (count c S <= count c T)%nat.
  Proof. intro HS. apply NoDup_incl_length; now apply (filter_subset _ S T). Qed.

  Lemma count_cons c (i : product Demand) S :
    count c (i :: S) = if (home i =? c)%nat then Datatypes.S (count c S) else count c S.
  Proof. simpl. now destruct (_ =? _)%nat. Qed.

  Lemma fits_one_more i S : (home i < number)%nat -> feasible I S = true ->
    feasible I (i :: S) = (count (home i) S <? limit (home i))%nat.
  Proof.
    intros Known Fits. apply eq_true_iff_eq. rewrite Nat.ltb_lt, fits_iff. rewrite fits_iff in Fits.
    split.
    - intro H. specialize (H _ Known). now rewrite count_cons, Nat.eqb_refl in H.
    - intros H c Hc. rewrite count_cons. destruct (Nat.eqb_spec (home i) c); subst; auto.
  Qed.

  Lemma run_feasible arrivals : forall held,
    feasible I held = true -> feasible I (run I wanted held arrivals) = true.
  Proof.
    induction arrivals as [|i later IH]; simpl; intros held Fits; trivial.
    apply IH. destruct (wanted i); trivial. now destruct (feasible I (i :: held)) eqn:More.
  Qed.

  (** A product that passes is lost only to a full category. *)
  Lemma kept_or_full x j : realisation I x -> In j (filter wanted x) ->
    In j (kept x) \/ (limit (home j) <= count (home j) (kept x) /\
                      count (home j) (kept x) < count (home j) (filter wanted x))%nat.
  Proof.
    intros Hx Hj. destruct (kept_or_blocked I WF wanted x _ Hx (Order x Hx) j Hj)
      as [| [Within Blocked]];
      [now left | right].
    rewrite fits_one_more, Nat.ltb_ge in Blocked;
      eauto using known_category, in_products, passing_subset, run_feasible, feasible_nil.
    apply (count_le (home j)) in Within. now rewrite count_cons, Nat.eqb_refl in Within.
  Qed.

  Lemma closed_is_full x c :
    realisation I x -> is_open c x = false -> (limit c <= count c (kept x))%nat.
  Proof.
    intros Hx Closed%Nat.ltb_ge. apply Nat.nlt_ge. intro Short.
    enough (count c (filter wanted x) <= count c (kept x))%nat by lia.
    apply NoDup_incl_length; [apply NoDup_filter, (passing_subset I WF _ x Hx)|].
    intros j [Hj <-]%in_category. apply in_category.
    destruct (kept_or_full x j Hx Hj); [easy | lia].
  Qed.

  Lemma passing_without i y : filter wanted (without i y) = without i (filter wanted y).
  Proof. apply filter_swap. Qed.

  Lemma count_without x i : realisation I x -> In i (filter wanted x) ->
    count (home i) (filter wanted x) = S (count (home i) (filter wanted (without i x))).
  Proof.
    intros Hx Hi. pose proof (passing_subset I WF wanted x Hx) as HP.
    pose proof (without_permutation i _ (distinct_positions I WF x _ Hx HP) Hi) as Split.
    transitivity (count (home i) (i :: without i (filter wanted x))).
    - apply Nat.le_antisymm; apply count_le; (split; [|intro; now rewrite <- Split]);
        rewrite <- ?Split; apply HP.
    - now rewrite count_cons, Nat.eqb_refl, passing_without.
  Qed.

  Section Surplus.
    (** [unsold y] stands for φ(0,A) when only the items [y] arrive. It exists for fixed orders
        and for additive rewards, and the argument needs nothing else of the order. *)
    Variable unsold : list (product Demand) -> Q.
    Hypothesis UnsoldAll : forall x, realisation I x -> unsold x == no_sale I x (kept x).
    Hypothesis UnsoldOthers : forall x i, realisation I x -> In i (products I) ->
      (count (home i) (filter wanted x) <= limit (home i))%nat ->
      unsold (without i x) == no_sale I x (without i (kept x)).
    Hypothesis UnsoldNonneg : forall x i, realisation I x -> 0 <= unsold (without i x).

    Definition idle (c : nat) (y : list (product Demand)) : Q :=
      if is_open c y then unsold y else 0.

    Let Kept x (Hx : realisation I x) : subset (kept x) x := kept_subset I WF _ x _ Hx (Order x Hx).

    Lemma idle_nonneg c x : realisation I x -> 0 <= idle c x.
    Proof.
      intro Hx. unfold idle. destruct (is_open c x); [|lra].
      rewrite UnsoldAll by trivial. apply no_sale_range; auto.
    Qed.

    Lemma idle_falls x i :
      realisation I x -> In i (products I) -> idle (home i) x <= idle (home i) (without i x).
    Proof.
      intros Hx Hi. unfold idle, is_open. pose proof (UnsoldNonneg x i Hx).
      assert (count (home i) (filter wanted (without i x)) <= count (home i) (filter wanted x))%nat.
      { rewrite passing_without. eapply count_le, subset_filter, passing_subset; eauto. }
      repeat match goal with |- context [(?m <? ?n)%nat] => destruct (Nat.ltb_spec m n) end;
        try lra; try lia.
      rewrite UnsoldAll, UnsoldOthers by (trivial; lia).
      apply no_sale_falls; auto. eapply subset_filter; eauto.
    Qed.

    Definition members (c : nat) (i : product Demand) : bool := (home i =? c)%nat && wanted i.

    Lemma category_surplus x c : realisation I x ->
      sum (fun i => Qmax 0 (gain i) * idle c (without i x)) (filter (members c) x) <=
      sum (fun i => gain i * no_sale I x (without i (kept x))) (of_category category c (kept x)).
    Proof.
      intro Hx. pose proof (realisation_subset I WF x Hx) as Hxx.
      set (term i := gain i * no_sale I x (without i (kept x))).
      transitivity (sum term (filter (fun i => is_open c (without i x)) (filter (members c) x))).
      - rewrite (sum_filter term). apply sum_le.
        intros i [Hi [<-%Nat.eqb_eq Wanted]%andb_prop]%filter_In. unfold idle, term.
        destruct (is_open _ _) eqn:Open; [|lra]. apply Nat.ltb_lt in Open.
        rewrite Q.max_r, UnsoldOthers; eauto using in_products with qarith; [|now apply wanted_iff].
        rewrite count_without; trivial. now apply filter_In.
      - apply sum_incl; [apply NoDup_filter, NoDup_filter, Hxx | |].
        + intros i [[Hi [<-%Nat.eqb_eq Wanted]%andb_prop]%filter_In Open%Nat.ltb_lt]%filter_In.
          assert (Passing : In i (filter wanted x)) by now apply filter_In.
          apply in_category. pose proof (count_without x i Hx Passing).
          destruct (kept_or_full x i Hx Passing); [easy | lia].
        + intros i [Hi _]%in_category. apply Qmult_le_0_compat.
          * apply wanted_iff, (kept_wanted I WF _ x _ Hx (Order x Hx) i Hi).
          * apply no_sale_range; unfold without; auto using subset_filtered.
    Qed.

    Hypothesis Positive : 0 < tau.
    Hypothesis Low : 2 * tau <= OPT I.

    Lemma prices_cover_threshold : tau <= total.
    Proof. pose proof prophet_by_prices. pose proof (max_cases tau total). lra. Qed.

    Lemma due_range c : 0 <= due c <= price c.
    Proof.
      pose proof prices_cover_threshold. pose proof (price_nonneg c).
      pose proof (div_times (price c) total). pose proof (div_nonneg (price c) total). unfold due.
      nra.
    Qed.

    Lemma dues_add_up : sum due categories == tau.
    Proof.
      pose proof prices_cover_threshold. unfold due, Qdiv. rewrite !sum_scale_r.
      change (fun c => price c) with price. field. lra.
    Qed.

    Lemma one_realisation x : realisation I x ->
      tau + sum (fun c =>
        sum (fun i => Qmax 0 (gain i) * idle c (without i x)) (filter (members c) x)
                          + - due c * idle c x) categories
      <= earnings I x (kept x).
    Proof.
      intro Hx. assert (Known : incl (kept x) (products I))
        by (intro; apply (in_products I x); auto).
      rewrite <- (earnings_at_least I Chances Independent Substitutes x (kept x) tau
                    (fun i => load I i * due (home i))); auto.
      2: { intros i Hi. apply Qmult_le_0_compat; [auto using load_nonneg | apply due_range]. }
      2: { intros i Hi. apply wanted_iff, (kept_wanted I WF _ x _ Hx (Order x Hx) i Hi). }
      rewrite (paid_by_category due), (by_category _ (kept x)), sum_plus by trivial.
      pose proof (sum_le _ _ categories (fun c _ => category_surplus x c Hx)) as Surplus.
      pose proof (no_sale_range I Chances x (kept x) Hx (Kept x Hx)) as Range.
      assert (Base : sum (fun c => no_sale I x (kept x) * due c + - due c * idle c x) categories <=
        sum (fun c => no_sale I x (kept x) * (of_nat (count c (kept x)) / of_nat (limit c) * due c))
            categories).
      { apply sum_le. intros c [_ Hc%limit_positive%of_nat_positive]%in_seq.
        assert (0 <= no_sale I x (kept x) * due c) by (pose proof (due_range c); nra).
        unfold idle. destruct (is_open c x) eqn:Open.
        - rewrite UnsoldAll by trivial.
          assert (0 <= of_nat (count c (kept x)) / of_nat (limit c))
            by auto using div_nonneg, of_nat_nonneg.
          nra.
        - apply closed_is_full, of_nat_le in Open; trivial.
          assert (1 <= of_nat (count c (kept x)) / of_nat (limit c))
            by (apply Qle_shift_div_l; lra). nra. }
      rewrite sum_plus, !sum_scale, dues_add_up in Base. unfold gain in *.
      unfold no_sale at 1 in Base. lra.
    Qed.

    Lemma due_below_margins c : due c <= excess (filter (members c) (products I)) gain.
    Proof.
      destruct (due_range c) as [_ Below]. rewrite Below, price_is_root. apply excess_le; trivial.
      intros i Hi Home Gains. unfold members. rewrite Home. apply Nat.eqb_eq in Home. subst c.
      assert (margin I tau (load I i * price (home i)) i <= gain i).
      { destruct (alone_range I WF Chances Independent i Hi). pose proof (load_nonneg I WF i Hi).
        assert (0 <= no_sale I [] [i] * load I i) by nra. unfold gain, margin. nra. }
      split; trivial. apply wanted_iff. split; [|lra].
      rewrite fits_one_more by auto using known_category, feasible_nil.
      now apply Nat.ltb_lt, limit_positive, known_category.
    Qed.

    Lemma earns_threshold : tau <= E (fun x => earnings I x (kept x)).
    Proof.
      rewrite <- (E_le I WF _ _ one_realisation), expected_plus, (E_const I WF), expected_sum.
      rewrite <- (Qplus_0_r tau) at 1. apply Qplus_le_r, sum_nonneg. intros c _.
      rewrite expected_plus, expected_scale.
      assert (Gains := weighted_gains I WF (members c) gain (idle c)). lapply Gains.
      - pose proof (due_below_margins c). pose proof (E_nonneg I WF _ (idle_nonneg c)).
        change (fun x => idle c x) with (idle c). nra.
      - intros x i Hx Hi [<-%Nat.eqb_eq _]%andb_prop. now apply idle_falls.
    Qed.
  End Surplus.

  (** * Fixed orders: taking a product out of a category with room changes nothing else *)

  Lemma count_other c i (S : list (product Demand)) :
    home i <> c -> count c (without i S) = count c S.
  Proof.
    intro Other. unfold of_category, without. rewrite filter_swap, filter_all; trivial.
    intros j [_ Home]%in_category. apply negb_true_iff, Nat.eqb_neq. congruence.
  Qed.

  Lemma count_shorter c i (S : list (product Demand)) : (count c (without i S) <= count c S)%nat.
  Proof.
    unfold of_category, without. rewrite filter_swap.
    induction (filter _ S) as [|j T IH]; simpl; [|destruct (negb _)]; simpl; lia.
  Qed.

  Lemma run_without i arrivals : forall held,
    incl arrivals (products I) -> feasible I held = true ->
    (count (home i) held + count (home i) (filter wanted arrivals) <= limit (home i))%nat ->
    run I wanted (without i held) (without i arrivals) = without i (run I wanted held arrivals).
  Proof.
    induction arrivals as [|j later IH]; trivial.
    intros held [Hj%known_category Known]%incl_cons_inv Fits.
    assert (Fewer : feasible I (without i held) = true).
    { rewrite fits_iff in *. intros c Hc%Fits. pose proof (count_shorter c i held). lia. }
    cbn [filter]. destruct (Nat.eq_dec (position j) (position i)) as [Same | Other];
      [rewrite without_head | rewrite without_other]; trivial; cbn [run];
      (destruct (wanted j); [rewrite count_cons | now apply IH]); intro Room; cbn [andb].
    - rewrite Same, Nat.eqb_refl in Room.
      destruct (feasible I (j :: held)) eqn:More; rewrite <- IH; rewrite ?without_head; trivial;
        rewrite ?count_cons, ?Same, ?Nat.eqb_refl; lia.
    - assert (feasible I (j :: without i held) = feasible I (j :: held)) as ->.
      { rewrite !fits_one_more by trivial. destruct (Nat.eqb_spec (home j) (home i)) as [-> |].
        - pose proof (count_shorter (home i) i held).
          rewrite !(proj2 (Nat.ltb_lt _ _)); trivial; lia.
        - now rewrite count_other by auto. }
      destruct (feasible I (j :: held)) eqn:More; rewrite <- IH; rewrite ?without_other; trivial;
        rewrite ?count_cons; destruct (home j =? home i)%nat; lia.
  Qed.

  Lemma arrange_without positions (i : product Demand) x :
    arrange positions (without i x) = without i (arrange positions x).
  Proof.
    unfold arrange, without. induction positions as [|n rest IH]; simpl; trivial.
    now rewrite filter_app, IH, filter_swap.
  Qed.

  Lemma run_within arrivals : forall held,
    exists part, In part (subsets arrivals) /\ run I wanted held arrivals = rev part ++ held.
  Proof.
    induction arrivals as [|j later IH]; intro held; [exists []; simpl; auto|]. cbn [run].
    destruct (wanted j && _); edestruct IH as (part & Listed & ->); eauto using subsets_skip.
    exists (j :: part). split; auto using subsets_take. simpl. now rewrite <- app_assoc.
  Qed.

  Theorem prices_earn :
    (exists positions, forall x, order x = arrange positions x) \/ has I AddsUp ->
    0 < tau -> 2 * tau <= OPT I -> tau <= E (fun x => earnings I x (kept x)).
  Proof.
    pose proof (fun x Hx => kept_subset I WF wanted x _ Hx (Order x Hx)) as Kept.
    assert (Arrivals : forall x, realisation I x -> subset (order x) x).
    { intros x Hx. split; [|intro]; rewrite (Order x Hx); trivial.
      now apply (realisation_subset I WF). }
    intros [[positions Fixed] | Adds].
    - apply (earns_threshold (fun y => no_sale I [] (kept y))).
      + auto using no_sale_forgets.
      + intros x i Hx _ Room. rewrite Fixed, arrange_without, <- Fixed.
        change (run I wanted [] (without i (order x)))
          with (run I wanted (without i []) (without i (order x))).
        rewrite run_without; auto using feasible_nil.
        * apply no_sale_forgets; unfold without; auto using subset_filtered.
        * intro j. rewrite (Order x Hx). apply (drawn_from x _ Hx).
        * eapply Nat.le_trans; [|exact Room]. now apply count_le, filter_subset, Arrivals.
      + intros x i Hx. enough (Part : subset (kept (without i x)) x)
          by (rewrite (no_sale_forgets I Independent x); trivial; now apply no_sale_range).
        rewrite Fixed, arrange_without, <- Fixed.
        destruct (run_within (without i (order x)) []) as (part & Listed & ->). rewrite app_nil_r.
        assert (Others : subset (without i (order x)) x) by now apply subset_filtered, Arrivals.
        destruct (subset_trans _ _ _ (listed_subset x _ _ Others Listed) Others)
          as [Distinct Within].
        split; [now apply NoDup_rev | intros j Hj; now apply Within, in_rev].
    - assert (One : forall x S, realisation I x -> no_sale I x S == 1).
      { intros x S Hx. unfold no_sale, sale, customers.
        destruct (Adds x [] Hx (subset_nil x)) as [-> _]. lra. }
      apply (earns_threshold (fun _ => 1)); intros; rewrite ?One by trivial; lra.
  Qed.
End CategoryLimits.
