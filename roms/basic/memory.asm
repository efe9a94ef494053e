; Room in memory, and small services for addresses.
;
; From the bottom up lie the program, the variables, the arrays, free memory, the stack and the
; string heap.

; need_stack: insist on HEADROOM between the arrays and the stack. need_room does so for arrays
; that would end at HL.
; Changes: F, and for need_stack DE and HL.
need_stack: ld hl,(FREE)
          ld   de,HEADROOM
          add  hl,de
          sbc  hl,sp
          ret  c
          jr   no_room
need_room: push hl
          push de
          ld   de,HEADROOM
          add  hl,de
          jr   c,no_room
          sbc  hl,sp
          pop  de
          pop  hl
          ret  c
no_room:  jp   om_error

; need_frame: insist on room to finish a frame, and then for a statement that checks for none.
; Changes: F, DE, HL.
need_frame: ld hl,(FREE)
          ld   de,12
          add  hl,de
          jr   need_room

; grow: move FREE to BC bytes past HL.
; Out: HL = FREE, DE = HL as it was.  Changes: F.
grow:     ld   d,h
          ld   e,l
          add  hl,bc
          jr   c,no_room
          call need_room
          ld   (FREE),hl
          ret

; open_gap: make room for BC bytes at DE, by moving up everything from there to FREE.
; Out: HL = the gap, DE = FREE.  Changes: F, BC.
open_gap: push de
          ld   hl,(FREE)
          call grow
          ex   (sp),hl
          ex   de,hl
          push hl
          or   a
          sbc  hl,de
          ld   b,h
          ld   c,l
          inc  bc
          pop  hl
          pop  de
          push de
          lddr
          inc  hl
          pop  de
          ret

; FRE(number) is the room between the arrays and the stack, and FRE(string) that in the heap.
fn_fre:   ld   hl,-2           ; so that PRINT FRE(0) agrees with the sign-on
          add  hl,sp
          ld   de,(FREE)
          ld   a,(TYPE)
          or   a
          jr   z,free_between
          call take_string
          call collect
          ld   hl,(HEAP_FREE)
          ld   de,(HEAP_BASE)
free_between: or a
          sbc  hl,de
          jp   from_integer

; compare_words: compare HL with DE.
; Out: Z if they are equal, carry set if HL is less.
compare_words: or a
          sbc  hl,de
          add  hl,de
          ret

; add_a: add A to HL.
; Changes: AF.
add_a:    add  a,l
          ld   l,a
          ret  nc
          inc  h
          ret

; look_up_word: HL = word A of the table at HL. word_at: HL = the word at HL.
; Changes: AF.
look_up_word: add a,a
          call add_a
word_at:  ld   a,(hl)
          inc  hl
          ld   h,(hl)
          ld   l,a
          ret

; load_word, store_word: move DE from or to the word at HL, and step HL past it.
load_word: ld  e,(hl)
          inc  hl
          ld   d,(hl)
          inc  hl
          ret
store_word: ld (hl),e
          inc  hl
          ld   (hl),d
          inc  hl
          ret
