; snake: steer with the arrows or W, A, S and D. Each meal makes the snake longer and quicker, and
; leaves a stone behind. ESC ends the game.

          include "nas-sys.asm"

WALL      equ  0FFh
STONE     equ  0B9h
BODY      equ  'o'
HEAD      equ  '@'
FOOD      equ  '*'
GROWTH    equ  3
SLOWEST   equ  70              ; looks at the keyboard between two moves
QUICKEST  equ  24
SCORE     equ  TOP_LINE+14
BEST      equ  TOP_LINE+25
RING_SIZE equ  800h            ; two bytes for each cell that the snake might fill

start:    ld   hl,'0'*101h
          ld   (best),hl
          ld   (best+1),hl

new_game: ld   a,CS
          rst  ROUT
          ld   hl,title
          ld   de,TOP_LINE
          ld   bc,title_end-title
          ldir
          ld   hl,best
          ld   de,BEST
          ld   c,3
          ldir
          call draw_walls
          ld   hl,ring
          ld   (head),hl
          ld   (tail),hl
          ld   de,LINE_1+7*STRIDE+12
          ld   (ring),de
          ld   a,HEAD
          ld   (de),a
          ld   hl,1
          ld   (heading),hl
          ld   a,GROWTH
          ld   (growing),a
          ld   a,SLOWEST
          ld   (pace),a
          ld   c,FOOD
          call scatter
          ld   hl,ready
          call announce

; One turn is taken for each move, so two quick keys make a U-turn and neither is lost.
move:     ld   a,(pace)
          ld   b,a
          ld   c,0
listen:   push bc
          ld   a,120
          rst  RDEL
          dec  c
          jp   p,deaf
          scal KBD
          jr   nc,deaf
          call steer
          pop  bc
          rl   c
          push bc
deaf:     pop  bc
          djnz listen

          ld   hl,(head)
          ld   e,(hl)
          inc  hl
          ld   d,(hl)
          call ring_next
          ld   (head),hl
          ld   a,BODY
          ld   (de),a
          push hl
          ld   hl,(heading)
          add  hl,de
          ex   de,hl
          pop  hl
          ld   (hl),e
          inc  hl
          ld   (hl),d
          ld   a,(de)
          ex   de,hl
          ld   (hl),HEAD
          cp   FOOD
          jr   z,eat
          cp   ' '
          jr   nz,crash

          ld   hl,growing
          dec  (hl)
          jp   p,move
          inc  (hl)
          ld   hl,(tail)
          ld   e,(hl)
          inc  hl
          ld   d,(hl)
          call ring_next
          ld   (tail),hl
          ld   a,' '
          ld   (de),a
          jr   move

eat:      ld   hl,growing
          ld   a,(hl)
          add  a,GROWTH-1
          ld   (hl),a
          ld   hl,pace
          ld   a,QUICKEST
          cp   (hl)
          jr   nc,count_meal
          dec  (hl)
count_meal: ld hl,SCORE+3
next_digit: dec hl
          inc  (hl)
          ld   a,(hl)
          cp   '9'+1
          jr   c,lay_table
          ld   (hl),'0'
          jr   next_digit
lay_table: ld  c,FOOD
          call scatter
          ld   c,STONE
          call scatter
          jp   move

crash:    ld   (hl),'X'
          ld   hl,SCORE
          ld   de,best
          ld   b,3
compare:  ld   a,(de)
          cp   (hl)
          jr   c,record
          jr   nz,mourn
          inc  de
          inc  hl
          djnz compare
record:   ld   hl,SCORE
          ld   de,best
          ld   bc,3
          ldir
mourn:    ld   hl,over
          call announce
          jp   new_game

; steer: take the key in A. A turn straight back is ignored.
; Out: carry set if the snake has turned.  Changes: AF, BC, DE, HL.
steer:    cp   ESC
          jr   z,quit
          ld   hl,keys
          ld   b,4
find_key: cp   (hl)
          inc  hl
          jr   z,other_key
          cp   (hl)
other_key: inc hl
          ld   e,(hl)
          inc  hl
          ld   d,(hl)
          inc  hl
          jr   z,turn
          djnz find_key
          or   a
          ret
turn:     ld   a,(heading)
          xor  e
          rra                  ; sideways steps are odd, and the others even
          ret  nc
          ld   (heading),de
          ret

quit:     ld   a,CS
          rst  ROUT
          scal MRET

; announce: put the 16 characters at HL in the top line until space or ENTER is pressed.
announce: ld   de,TOP_LINE+COLUMNS-16
          ld   bc,16
          ldir
wait_key: rst  RIN
          cp   ESC
          jr   z,quit
          cp   ' '+1
          jr   nc,wait_key
          cp   CR+1
          jr   c,go_on
          cp   ' '
          jr   nz,wait_key
go_on:    ld   hl,title_end-16
          ld   e,low (TOP_LINE+COLUMNS-16)
          ld   c,16
          ldir
          ret

; ring_next: step HL from the second byte of one place in the ring to the first of the next.
ring_next: inc hl
          ld   a,l
          cp   low (ring+RING_SIZE)
          ret  nz
          ld   a,h
          cp   high (ring+RING_SIZE)
          ret  nz
          ld   hl,ring
          ret

; scatter: put C in some empty cell. The refresh register stirs the player's timing into the choice.
scatter:  ld   hl,(seed)
          ld   d,h
          ld   e,l
          add  hl,hl
          add  hl,hl
          add  hl,de
          ld   a,r
          ld   e,a
          ld   d,37h
          add  hl,de
          ld   (seed),hl
          ld   a,l
          and  3
          or   high LINE_1
          ld   l,h
          ld   h,a
          ld   de,TOP_LINE
          sbc  hl,de
          jr   nc,scatter
          add  hl,de
          ld   a,(hl)
          cp   ' '
          jr   nz,scatter
          ld   (hl),c
          ret

draw_walls: ld hl,LINE_1
          call draw_row
          ld   de,STRIDE-COLUMNS
          ld   b,13
draw_sides: add hl,de
          ld   (hl),WALL
          ld   a,l
          add  a,COLUMNS-1
          ld   l,a
          ld   (hl),WALL
          inc  hl
          djnz draw_sides
          add  hl,de
draw_row: ld   b,COLUMNS
draw_cell: ld  (hl),WALL
          inc  hl
          djnz draw_cell
          ret

keys:     defb LEFT,'A'
          defw -1
          defb RIGHT,'D'
          defw 1
          defb UP,'W'
          defw -STRIDE
          defb DOWN,'S'
          defw STRIDE

title:    defb "SNAKE   Score 000   Best 000    Arrows, ESC ends"
title_end:
ready:    defb "  Space to start"
over:     defb "Game over. Space"

seed:     defw 1
best:     defs 3               ; in digits
heading:  defs 2
growing:  defs 1               ; moves for which the tail stays where it is
pace:     defs 1
head:     defs 2               ; places in the ring, which holds the address of each cell of the snake
tail:     defs 2
ring:
