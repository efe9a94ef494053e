; Recursion with stack frames, and records reached through an index register, as compilers do it.

RECORDS   equ  32
X         equ  0               ; a record: position, speed, bounces, flags
SPEED     equ  1
BOUNCES   equ  2
FLAGS     equ  3
LENGTH    equ  4
table     equ  2000h
result    equ  table+RECORDS*LENGTH

          org  1000h
          ld   sp,8000h
again:    ld   hl,9
          push hl
          call fib
          pop  de
          ld   (result),hl

          ld   iy,table
          ld   b,RECORDS
each:     call move
          ld   de,LENGTH
          add  iy,de
          djnz each
          jr   again

; fib: HL = the Fibonacci number whose index is on the stack.
fib:      push ix
          ld   ix,0
          add  ix,sp
          ld   l,(ix+4)
          ld   h,(ix+5)
          ld   a,l
          cp   2
          jr   c,fib_done
          dec  hl
          push hl
          call fib
          ex   (sp),hl
          dec  hl
          push hl
          call fib
          pop  de
          pop  de
          add  hl,de
fib_done: pop  ix
          ret

; move: advance the record at IY, whose number is B.
move:     ld   a,(iy+SPEED)
          add  a,b
          add  a,(iy+X)
          ld   (iy+X),a
          ret  nc
          inc  (iy+BOUNCES)
          bit  0,(iy+FLAGS)
          jr   nz,slow
          set  0,(iy+FLAGS)
          ld   (iy+SPEED),40
          ret
slow:     res  0,(iy+FLAGS)
          ld   (iy+SPEED),3
          ret
