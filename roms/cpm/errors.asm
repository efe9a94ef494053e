; The report of a disk error. It goes through the BIOS, as the console need not be our screen.

; ask_again: report the error in C, and ask what to do. Ctrl-C is a warm boot.
; In: HL = the word for what was being done.  Out: Z to try again; or NZ, with FAILED set.
ask_again: push bc
          push hl
          ld   hl,disk_text
          call say
          pop  hl
          call say
          ld   hl,heading
          call say
          pop  bc
          ld   a,c
          call say_hex
          ld   a,(DRIVE)
          call say_field
          ld   a,(TRACK)
          call say_field
          ld   a,(SECTOR)
          call say_field
ask:      ld   hl,question
          call say
          ld   a,CONIN
          call bios
          cp   CTRL_C
          jp   z,WARM_BOOT
          and  5Fh             ; a capital
          cp   'Y'
          ret  z
          cp   'N'
          jr   nz,ask
          ld   a,1
          ld   (FAILED),a
          or   a
          ret

; say: send the text at HL, which ends in 0, to the console.
say:      ld   a,(hl)
          or   a
          ret  z
          ld   c,a
          push hl
          call say_c
          pop  hl
          inc  hl
          jr   say

; say_field, say_hex: send A as two digits, with a gap before them or without.
say_field: push af
          ld   hl,gap
          call say
          pop  af
say_hex:  push af
          rrca
          rrca
          rrca
          rrca
          call say_digit
          pop  af
say_digit: and 0Fh
          cp   10
          jr   c,decimal_digit
          add  a,'A'-'0'-10
decimal_digit: add a,'0'
          ld   c,a
say_c:    ld   a,CONOUT

; bios: go to the entry that is A bytes after the warm boot's, with C for it.
bios:     ld   hl,(WARM_BOOT+1)
          ld   e,a
          ld   d,0
          add  hl,de
          jp   (hl)

question: defb CR,LF,"Try again (Y/N/^C) ? ",0
heading:  defb " error",CR,LF,"Code Driv Trak Sect  (in Hex)",CR,LF," ",0
gap:      defb "   ",0
disk_text: defb CR,LF,"Disk ",0
writing:  defb "write",0
reading:  defb "read",0
