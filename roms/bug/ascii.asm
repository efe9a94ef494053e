; ASCII's control codes in place of NASBUG's, for programs and terminals that expect them.

ASCII_BS  equ  08h
ASCII_LF  equ  0Ah
ASCII_CR  equ  0Dh
ASCII_ESC equ  1Bh
ASCII_DEL equ  7Fh

; TASC: make the reflections take and give ASCII.
; Changes: HL.
          at   07B4h
TASC:     ld   hl,ascii_in
          ld   (KBDJ+1),hl
          ld   hl,ascii_out
          jp   set_crt

; FASC, and the N command: make the reflections normal again.
; Changes: HL.
          at   07C0h
FASC:     ld   hl,TIN
          ld   (KBDJ+1),hl
          jp   normal_crt

ascii_codes: defb ASCII_LF,ASCII_BS,ASCII_ESC,ASCII_CR ; for HOME, BS, CS and NL

; XKBD: take a character from the keyboard or the terminal. XKBDC tries only the terminal.
; Out: carry set and A = character, or carry clear.
          at   07CFh
XKBD:     call KBD
          ret  c
XKBDC:    call SRLIN
          ret  nc
          jp   from_terminal

; from_ascii: turn A into NASBUG's code, or into a null if it is LF or DEL.
; Changes: F.
from_ascii: cp ASCII_DEL
          jr   z,no_code
          cp   ASCII_LF
          jr   z,no_code
          push hl
          push bc
          ld   hl,ascii_codes+3
          ld   bc,4
          cpdr
          jr   nz,same_code
          ld   a,HOME
          add  a,c
same_code: pop bc
          pop  hl
          ret
no_code:  xor  a
          ret

; ascii_out: CRT, taking ASCII.
          at   07F6h
ascii_out: push af
          call from_ascii
          call CRT
          pop  af
          ret
