; The routine table, and the calls that work on it.

; install: copy NAS-SYS's table into RAM, add to it, and put it in force.
install:  ld   hl,(STABP)
          ld   de,2*N_FIRST
          add  hl,de
          ld   de,ROUTINES+2*N_FIRST
          ld   bc,2*(N_RKBD-N_FIRST)
          ldir
          ld   hl,added
          ld   c,added_end-added
          ldir
          ld   hl,ROUTINES
          ld   (STABP),hl

          ld   hl,poly_crt
          call replace
          defb N_CRT
          ld   (SYS_CRT),hl
          ld   hl,(ROUTINES+2*N_KBD)
          ld   (SYS_KBD),hl
          ld   hl,poly_mret
          ld   (ROUTINES+2*N_MRET),hl
          ld   hl,poly_blink
          ld   (ROUTINES+2*N_BLINK),hl
          ld   hl,poly_nnim
          ld   (ROUTINES+2*N_NNIM),hl
          ld   hl,print_char
          ld   (UOUTJ+1),hl
          ld   hl,stop_program
          ld   (ON_BREAK),hl

; poly_nnim (78h): go back to the normal input table, whose keys repeat under NAS-SYS 1 too.
; Out: HL = the table that was in force.
poly_nnim: ld  hl,normal_input
          scal N_NIM
          ret

normal_input: defb N_RKBD,N_SRLIN,0

added:    defw poly_rkbd       ; 7D, and two more that NAS-SYS 1 lacks
          defw poly_sp2        ; 7E
          defw poly_scali      ; 7F
          defw disk_size       ; 80
          defw read_sectors    ; 81
          defw write_sectors   ; 82
          defw get_directory   ; 83
          defw put_directory   ; 84
          defw parse_name      ; 85
          defw find_file       ; 86
          defw add_file        ; 87
          defw call_overlay    ; 88
          defw borrow_overlay  ; 89
          defw check_error     ; 8A
          defw check_break     ; 8B
          defw abort_commands  ; 8C
          defw replace         ; 8D
          defw jump_by_a       ; 8E
          defw print_char      ; 8F
added_end:

; replace (8Dh): change the routine whose number follows the call.
; In: HL = its new address.  Out: HL = its old one.
replace:  ex   (sp),hl
          push de
          ld   e,(hl)
          inc  hl
          ex   de,hl           ; L = the number, DE = where to return
          push af
          push bc
          push de
          ex   de,hl
          call routine_entry
          ex   de,hl
          ld   hl,8
          add  hl,sp           ; the new address, which the old one takes the place of
          ld   b,2
swap_byte: ld  a,(de)
          ld   c,(hl)
          ld   (hl),a
          ld   a,c
          ld   (de),a
          inc  hl
          inc  de
          djnz swap_byte
          pop  hl
          pop  bc
          pop  af
          pop  de
          ex   (sp),hl
          ret

; routine_entry: find a routine in the table that is in force.
; In: E = its number.  Out: HL = where its address is kept.  Changes: F, D.
routine_entry: ld hl,(STABP)
word_entry: ld d,0
          add  hl,de
          add  hl,de
          ret

; poly_scali (7Fh): call the routine whose number is in E.
poly_scali: push hl
          push af
          push de
          call routine_entry
          jr   jump_through

; jump_by_a (8Eh): jump to one of the addresses that follow the call, counting from 0.
; In: A = which.  All registers are passed on.
jump_by_a: ex  (sp),hl
          push af
          push de
          ld   e,a
          call word_entry
jump_through: ld e,(hl)
          inc  hl
          ld   d,(hl)
          ex   de,hl
          pop  de
          pop  af
          ex   (sp),hl
          ret
