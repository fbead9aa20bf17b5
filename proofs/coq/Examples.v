(** Small instances, which show that the hypotheses can be met and that they are needed. *)

From ProphetExact Require Export Corollaries Online.

(** Proves a statement about numbers and finite lists by computing it. *)
Ltac by_computing :=
  repeat first [ apply Forall_nil | apply Forall_cons | apply conj | apply Forall_forall; hnf ];
  vm_compute; intuition (subst; discriminate || auto).

Ltac well_formed_instance := apply well_formed_by_lotteries; by_computing.
Ltac parameters_in_range :=
  split; [reflexivity|]; vm_compute; intuition (subst; discriminate || auto).

(** * The strong condition can fail *)

(** Two sure items. *)
Definition pair_of {Demand} (choice : model Demand) (first second : Demand) : instance Demand :=
  Instance choice Unconstrained [[Product 0 1 1 0 first]; [Product 1 1 1 0 second]].

Lemma pair_breaks_iia {Demand} (choice : model Demand) first second :
  let I := pair_of choice first second in let x := products I in
  Exists (fun i => ~ no_sale I x x * phi choice x [i] i == no_sale I x [i] * phi choice x x i) x ->
  well_formed I /\ ~ has I Iia.
Proof.
  intros I x (i & Hi & Differs)%Exists_exists.
  assert (WF : well_formed I) by well_formed_instance. split; trivial.
  assert (Hx : realisation I x) by (repeat apply Forall2_cons; simpl; auto).
  intro Strong. exact (Differs (Strong x x Hx (realisation_subset I WF x Hx) i Hi)).
Qed.

Lemma gam_pair : exists I, GAM I /\ well_formed I /\ ~ has I Iia.
Proof.
  exists (pair_of (gam 1 2 (fun _ => 1)) 1 1). split.
  - exists 1, (fun _ => 1). parameters_in_range.
  - now apply pair_breaks_iia, Exists_cons_hd.
Qed.

Lemma lcf_pair : exists I, LCF I /\ well_formed I /\ ~ has I Iia.
Proof.
  exists (pair_of lcf (Offer 1 (1#2)) (Offer 2 (1#2))). split.
  - parameters_in_range.
  - now apply pair_breaks_iia, Exists_cons_hd.
Qed.

Lemma rum_pair : exists I, RUM I /\ well_formed I /\ ~ has I Iia.
Proof.
  exists (pair_of (rum 1) [Point (1#2) 0; Point (1#2) 2] [Point (1#2) 0; Point (1#2) 1]). split.
  - exists 1. split; [reflexivity|].
    intros i [<- | [<- | []]]; (split; [easy|]); now intros u [<- | [<- | []]].
  - now apply pair_breaks_iia, Exists_cons_hd.
Qed.

(** * An instance for every policy *)

Definition limits_for (k : kind) : constraint :=
  match k with
  | NoLimit => Unconstrained
  | KItems => Cardinality 1
  | Budget => Knapsack 3
  | CategoryLimits => Categories 1 (fun _ => 0%nat) (fun _ => 1%nat)
  end.

(** A sure 1, and then 3 at chance 1/2. *)
Definition classical {Demand} (choice : model Demand) (demand : Demand) (k : kind) :
  instance Demand :=
  Instance choice (limits_for k)
    [[Product 0 1 1 2 demand]; [Product 1 (1#2) 3 2 demand; Product 1 (1#2) 0 2 demand]].

Definition as_listed {Demand} (I : instance Demand) : @adversary Demand :=
  fun _ => arrange (seq 0 (length (items I))).

Lemma as_listed_reorders {Demand} (I : instance Demand) :
  well_formed I -> reorders I (as_listed I) /\ fixed_in_advance (as_listed I).
Proof. intro. split; [now apply arrange_reorders | now eexists]. Qed.

Lemma classical_suits {Demand} choice (demand : Demand) p :
  let I := classical choice demand (made_for p) in well_formed I /\ suits I p.
Proof. unfold suits. destruct (made_for p); (split; [well_formed_instance | easy]). Qed.

Lemma classical_mnl k :
  let I := classical (mnl 0) 1 k in MNL I /\ forall i, In i (products I) -> sale I [] [i] == 1.
Proof. split; [exists 0; parameters_in_range | now intros i [<- | [<- | [<- | []]]]]. Qed.

Lemma some_mnl_instance p :
  exists I a, MNL I /\ well_formed I /\ suits I p /\
  (forall i, In i (products I) -> sale I [] [i] == 1) /\
              reorders I a /\ fixed_in_advance a /\ 0 < OPT I.
Proof.
  set (I := classical (mnl 0) 1 (made_for p)). exists I, (as_listed I).
  destruct (classical_suits (mnl 0) 1 p), (classical_mnl (made_for p)), (as_listed_reorders I);
    trivial.
  repeat apply conj; trivial. unfold I. now destruct (made_for p).
Qed.

Lemma some_additive_instance p : exists I, ADDITIVE I /\ well_formed I /\ suits I p /\ 0 < OPT I.
Proof.
  exists (classical additive tt (made_for p)). destruct (classical_suits additive tt p).
  repeat apply conj; trivial; now destruct (made_for p).
Qed.

(** * The almighty adversary at its worst, as a function that computes *)

Fixpoint insertions {A} (a : A) (l : list A) : list (list A) :=
  (a :: l) :: match l with [] => [] | b :: rest => map (cons b) (insertions a rest) end.

Fixpoint orders {A} (l : list A) : list (list A) :=
  match l with [] => [[]] | a :: rest => flat_map (insertions a) (orders rest) end.

Lemma orders_permute {A} (l : list A) : forall order, In order (orders l) -> Permutation order l.
Proof.
  induction l as [|a l IH]; simpl; intro order; [now intros [<- | []]|].
  intros (rest & <-%IH & Inserted)%in_flat_map. revert order Inserted.
  induction rest as [|b rest IHrest]; simpl; intros order [<- | Later]; try easy.
  apply in_map_iff in Later as (? & <- & ->%IHrest). constructor.
Qed.

Definition harshest {Demand} (I : instance Demand) (p : policy) (tau : branch -> Q) : adversary :=
  fun b x =>
    let passing := map position (filter (passes I (tests p) b (tau b)) x) in
    let earned order :=
      earnings I x (run I (fun i => existsb (Nat.eqb (position i)) passing) [] order) in
    fold_right (fun order worst => if earned order <=? earned worst then order else worst) x
      (orders x).

Lemma harshest_reorders {Demand} (I : instance Demand) p tau : reorders I (harshest I p tau).
Proof.
  intros b x _. unfold harshest. generalize (orders_permute x).
  induction (orders x) as [|order rest IH]; simpl; intro Each; [easy|]. destruct (_ <=? _); auto.
Qed.

(** * Where the guarantees end *)

(** A set pays its least reward: a sure 1, and 100 at chance 1/4. *)
Definition least_reward : instance offer :=
  Instance lcf Unconstrained
    [[Product 0 1 1 0 (Offer 1 1)];
     [Product 1 (1#4) 100 0 (Offer 100 1); Product 1 (3#4) 0 0 (Offer 0 1)]].

Lemma least_reward_sells :
  LCF least_reward /\ well_formed least_reward /\
  forall i, In i (products least_reward) -> sale least_reward [] [i] == 1.
Proof.
  split; [parameters_in_range|]. split; [well_formed_instance|].
  now intros i [<- | [<- | [<- | []]]].
Qed.

(** One category holds a lure and a dud, and the other a jackpot. *)
Definition lure : instance Q :=
  Instance (mnl 1) (Categories 2 (fun n => n / 2)%nat (fun _ => 1%nat))
    [[Product 0 1 (11#10) 0 1000000];
     [Product 1 1 2 0 (1#5)];
     [Product 2 (1#100) 200 0 1; Product 2 (99#100) 0 0 1]].

Lemma lure_is_mnl : MNL lure /\ well_formed lure.
Proof. split; [exists 1; parameters_in_range | well_formed_instance]. Qed.

(** A sure 1 that just passes at k = 1, and 3 at chance 1/2: the prophet earns 2. *)
Definition just_passing : instance Q := classical (mnl 0) 1 KItems.

Lemma just_passing_is_mnl : MNL just_passing /\ well_formed just_passing.
Proof. split; [apply classical_mnl | well_formed_instance]. Qed.
