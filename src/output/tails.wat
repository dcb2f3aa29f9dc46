;; The hot loop of a text listing: writes the cycles that end within two more vertices of a path, sixteen bytes at a
;; time. Copies overshoot, and what follows overwrites the excess. bulk-line-sink.ts lays out the memory; the names of
;; the arrays and bounds are those of walk.ts and neighbourhood.ts.
(module
  (import "env" "memory" (memory 1 65536 shared))

  ;; Leaves the next arc at address 0 and the next position at address 4, and returns the number of cycles.
  (func (export "addTails")
    (param $offsets i32) (param $neighbours i32) (param $onPath i32)
    (param $spans i32)  ;; for each local vertex, the address and the size of its word
    (param $line i32) (param $pathSize i32) (param $longestLine i32)
    (param $arc i32) (param $tailEnd i32) (param $nextBelow i32) (param $shortBelow i32) (param $longBelow i32)
    (param $position i32) (param $fullAt i32)
    (result i32)
    (local $added i32) (local $next i32) (local $last i32) (local $lastAt i32) (local $lastsEnd i32)
    (local $size i32) (local $span i32) (local $done i32) (local $head v128) (local $neck v128)

    (block $stop
      (loop $eachNext
        (br_if $stop (i32.ge_u (local.get $arc) (local.get $tailEnd)))
        (local.set $next (i32.load (i32.add (local.get $neighbours) (i32.shl (local.get $arc) (i32.const 2)))))
        (br_if $stop (i32.ge_u (local.get $next) (local.get $nextBelow)))
        (block $nextDone
          (br_if $nextDone (i32.load8_u (i32.add (local.get $onPath) (local.get $next))))

          ;; Stop unless there is room for a line for `next` and for each of its successors.
          (local.set $span (i32.add (local.get $offsets) (i32.shl (local.get $next) (i32.const 2))))
          (local.set $lastAt (i32.load (local.get $span)))
          (local.set $lastsEnd (i32.load offset=4 (local.get $span)))
          (br_if $stop (i64.gt_s
            (i64.mul
              (i64.extend_i32_u (i32.add (i32.sub (local.get $lastsEnd) (local.get $lastAt)) (i32.const 1)))
              (i64.extend_i32_u (local.get $longestLine)))
            (i64.extend_i32_s (i32.sub (local.get $fullAt) (local.get $position)))))
          (local.set $lastAt (i32.add (local.get $neighbours) (i32.shl (local.get $lastAt) (i32.const 2))))
          (local.set $lastsEnd (i32.add (local.get $neighbours) (i32.shl (local.get $lastsEnd) (i32.const 2))))

          ;; Put its word after the path's, and keep the line's first 32 bytes in registers.
          (local.set $span (i32.add (local.get $spans) (i32.shl (local.get $next) (i32.const 3))))
          (local.set $done (i32.const 0))
          (loop $copy
            (v128.store (i32.add (i32.add (local.get $line) (local.get $pathSize)) (local.get $done))
              (v128.load (i32.add (i32.load (local.get $span)) (local.get $done))))
            (br_if $copy (i32.lt_u (local.tee $done (i32.add (local.get $done) (i32.const 16)))
              (i32.load offset=4 (local.get $span)))))
          (local.set $size (i32.add (local.get $pathSize) (i32.load offset=4 (local.get $span))))
          (local.set $head (v128.load (local.get $line)))
          (local.set $neck (v128.load offset=16 (local.get $line)))

          ;; The cycle that ends at `next`.
          (if (i32.lt_u (local.get $next) (local.get $shortBelow)) (then
            (local.set $done (i32.const 0))
            (loop $copy
              (v128.store (i32.add (local.get $position) (local.get $done))
                (v128.load (i32.add (local.get $line) (local.get $done))))
              (br_if $copy (i32.lt_u (local.tee $done (i32.add (local.get $done) (i32.const 16))) (local.get $size))))
            (local.set $position (i32.add (local.get $position) (local.get $size)))
            (i32.store8 (i32.sub (local.get $position) (i32.const 1)) (i32.const 10))
            (local.set $added (i32.add (local.get $added) (i32.const 1)))))

          ;; The cycles that end one vertex later.
          (loop $eachLast
            (br_if $nextDone (i32.ge_u (local.get $lastAt) (local.get $lastsEnd)))
            (local.set $last (i32.load (local.get $lastAt)))
            (br_if $nextDone (i32.ge_u (local.get $last) (local.get $longBelow)))
            (local.set $lastAt (i32.add (local.get $lastAt) (i32.const 4)))
            (br_if $eachLast (i32.load8_u (i32.add (local.get $onPath) (local.get $last))))

            (v128.store (local.get $position) (local.get $head))
            (v128.store offset=16 (local.get $position) (local.get $neck))
            (if (i32.gt_u (local.get $size) (i32.const 32)) (then
              (local.set $done (i32.const 32))
              (loop $copy
                (v128.store (i32.add (local.get $position) (local.get $done))
                  (v128.load (i32.add (local.get $line) (local.get $done))))
                (br_if $copy
                  (i32.lt_u (local.tee $done (i32.add (local.get $done) (i32.const 16))) (local.get $size))))))
            (local.set $position (i32.add (local.get $position) (local.get $size)))

            (local.set $span (i32.add (local.get $spans) (i32.shl (local.get $last) (i32.const 3))))
            (v128.store (local.get $position) (v128.load (i32.load (local.get $span))))
            (if (i32.gt_u (i32.load offset=4 (local.get $span)) (i32.const 16)) (then
              (local.set $done (i32.const 16))
              (loop $copy
                (v128.store (i32.add (local.get $position) (local.get $done))
                  (v128.load (i32.add (i32.load (local.get $span)) (local.get $done))))
                (br_if $copy (i32.lt_u (local.tee $done (i32.add (local.get $done) (i32.const 16)))
                  (i32.load offset=4 (local.get $span)))))))
            (local.set $position (i32.add (local.get $position) (i32.load offset=4 (local.get $span))))
            (i32.store8 (i32.sub (local.get $position) (i32.const 1)) (i32.const 10))
            (local.set $added (i32.add (local.get $added) (i32.const 1)))
            (br $eachLast)))
        (local.set $arc (i32.add (local.get $arc) (i32.const 1)))
        (br $eachNext)))

    (i32.store (i32.const 0) (local.get $arc))
    (i32.store (i32.const 4) (local.get $position))
    (local.get $added)))
