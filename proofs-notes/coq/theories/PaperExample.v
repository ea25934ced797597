(** The paper's example, checked inside Coq. It shows that [check] does accept a certificate, and
    that the definitions give the five vertices that brute force finds. *)

From Knaphull Require Import Check OneVertexPerBox Theorems.

Definition certificate : list line := [
  Step (Tighten [1]);
  Step (Split 3 4);
  Step (Sweep (fun _ => true)
              (fun _ => [Build_level [4; -3] [1; 1] 256 [] 5 [-256];
                         Build_level [-1; 1] [3; 4] 256 [-39] 4 [-729]])
              [[-1; 1]; [1; 0]]
              (map compress [[0; 9]; [3; 7]; [11; 0]; [8; 3]]));
  Step (Tighten [1]);
  Step (Cut [1; 0]);
  Step (Tighten [1]);
  Step (Cut [0; 1]);
  Step (Tighten [1]);
  Step (Sweep (fun _ => true)
              (fun _ => [Build_level [2; -1] [1; 1] 256 [] 1 [0];
                         Build_level [-1; 1] [1; 2] 256 [0] 1 [0]])
              [] [compress [0; 0]]);
  Accept 0 (compress [0; 9]) (compress [0; 40; 177]);
  Accept 0 (compress [3; 7]) (compress [108; 47; 0]);
  Accept 0 (compress [11; 0]) (compress [42; 0; 150]);
  Accept 0 (compress [8; 3]) (compress [45; 118; 0]);
  Accept 0 (compress [0; 0]) (compress [0; 0; 65])
].

Theorem paper_example : forall x,
  In x [[0; 0]; [0; 9]; [3; 7]; [8; 3]; [11; 0]] <-> vertex (knapsack [4; 5] 47) x.
Proof.
  apply (vertices_exact (Build_settings 1000 (fun _ =>
    None)) _ (Build_preface None None) ClaimVertices
           (fold_right (fun first rest => Line first (fun _ => rest)) Done certificate)).
  vm_compute. reflexivity.
Qed.
