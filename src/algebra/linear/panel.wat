;; `Panel.multiply` of panel.ts with SIMD: four rows at a time, and two columns in each instruction.
;; All arguments but `rows` count bytes. `npm run generate` assembles this file.
(module
  (import "panel" "memory" (memory 1))
  (func (export "multiply")
    (param $cells i32) (param $stride i32) (param $rows i32)
    (param $vector i32) (param $length i32) (param $sums i32)
    (local $at i32) (local $cell i32) (local $end i32) (local $twice i32) (local $thrice i32)
    (local $x v128) (local $a v128) (local $b v128) (local $c v128) (local $d v128)

    (local.set $end (i32.add (local.get $vector) (local.get $length)))
    (local.set $twice (i32.add (local.get $stride) (local.get $stride)))
    (local.set $thrice (i32.add (local.get $twice) (local.get $stride)))
    (loop $band
      (local.set $a (local.tee $b (local.tee $c (local.tee $d (v128.const f64x2 0 0)))))
      (local.set $cell (local.get $cells))
      (local.set $at (local.get $vector))
      ;; The caller sees to it that there are whole pairs, one at least.
      (loop $pair
        (local.set $x (v128.load (local.get $at)))
        (local.set $a (f64x2.add (local.get $a) (f64x2.mul (local.get $x)
          (v128.load (local.get $cell)))))
        (local.set $b (f64x2.add (local.get $b) (f64x2.mul (local.get $x)
          (v128.load (i32.add (local.get $cell) (local.get $stride))))))
        (local.set $c (f64x2.add (local.get $c) (f64x2.mul (local.get $x)
          (v128.load (i32.add (local.get $cell) (local.get $twice))))))
        (local.set $d (f64x2.add (local.get $d) (f64x2.mul (local.get $x)
          (v128.load (i32.add (local.get $cell) (local.get $thrice))))))
        (local.set $cell (i32.add (local.get $cell) (i32.const 16)))
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (br_if $pair (i32.lt_u (local.get $at) (local.get $end))))

      ;; A row's sum is that of its two lanes.
      (v128.store (local.get $sums) (f64x2.add
        (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $a) (local.get $b))
        (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $a) (local.get $b))))
      (v128.store offset=16 (local.get $sums) (f64x2.add
        (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $c) (local.get $d))
        (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $c) (local.get $d))))
      (local.set $sums (i32.add (local.get $sums) (i32.const 32)))
      (local.set $cells (i32.add (local.get $cells) (i32.add (local.get $twice) (local.get $twice))))
      (local.set $rows (i32.sub (local.get $rows) (i32.const 4)))
      (br_if $band (i32.gt_s (local.get $rows) (i32.const 0))))))
