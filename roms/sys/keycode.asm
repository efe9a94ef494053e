; From a key to a character. Pascal scans the keyboard itself and calls key_code by address.

; Bits in KMAP.
CTRL_KEY  equ  08h
SHIFT_KEY equ  10h
AT_KEY    equ  20h
GRAPH_KEY equ  40h
GRAPH_ROW equ  KMAP+5

; key_code: find a key in KTAB, with SHIFT and failing that without, and apply the modifiers.
; In: B = row, C = column.  Out: carry set and A = character, or carry clear.
; Changes: AF, BC, DE, HL.
key_code: ld   a,(KMAP)
          and  SHIFT_KEY
          or   b
          add  a,a
          add  a,a
          add  a,a
          or   c
find_key: ld   hl,(KTABP)
          ld   bc,(KTABL)
          if SYS3
          cpdr                 ; KTABP points at the last entry, so this leaves the code in C
          else
          cpir
          endif
          jr   z,key_found
          or   a
          ret  p
          and  7Fh             ; the same key without SHIFT
          jr   find_key

key_found:
          if !SYS3
          ld   a,(KTABL)
          scf
          sbc  a,c
          ld   c,a
          endif
          ld   hl,KMAP
          ld   a,(KOPT)        ; line option 1 up with SHIFT_KEY, and 4 with GRAPH_KEY
          add  a,a
          add  a,a
          add  a,a
          add  a,a
          ld   d,a
          xor  (hl)
          and  SHIFT_KEY
          add  a,a
          ld   e,a             ; 20h if letters are to be lower case
          ld   a,c
          sub  'A'
          cp   26
          sbc  a,a
          and  e
          xor  c
          ld   c,a
          cp   '@'             ; CTRL flips bit 6, and so does @ for any key but itself
          ld   a,CTRL_KEY
          jr   z,control_keys
          or   AT_KEY
control_keys: and (hl)
          jp   pe,graph_key
          ld   a,40h
          xor  c
          ld   c,a
graph_key: ld  a,(GRAPH_ROW)   ; GRAPH flips bit 7
          xor  d
          and  GRAPH_KEY
          add  a,a
          xor  c
          ld   c,a
          ld   a,d             ; NAS-SYS sets Z and P/V too, but under option 4 they follow the code
          and  GRAPH_KEY
          ld   a,c
          jr   z,key_done
          or   a
key_done: scf
          ret

; KTAB: the key for each code from 00 to 5F, as SRRRRCCC: SHIFT, row and column. FF is no key.
KTAB:     defb 0FFh,0FFh,0FFh,0FFh,0FFh,0FFh,0FFh,0FFh
          defb 008h,0FFh,08Eh,0FFh,088h,009h,0FFh,0FFh ; BS, LF, CS, ENTER
          defb 0FFh,03Eh,02Eh,046h,036h,0BEh,0AEh,00Eh ; the arrows, CH
          defb 0FFh,0FFh,0FFh,089h,0FFh,0FFh,0FFh,0FFh ; ESC
          defb 014h,09Ch,09Bh,0A3h,092h,0C2h,0BAh,0B2h ; space ! " # $ % & '
          defb 0AAh,0A2h,098h,0A0h,029h,00Ah,021h,019h ; ( ) * + , - . /
          defb 01Ah,01Ch,01Bh,023h,012h,042h,03Ah,032h ; 0 to 7
          defb 02Ah,022h,018h,020h,0A9h,08Ah,0A1h,099h ; 8 9 : ; < = > ?
          defb 08Dh,02Ch,041h,013h,03Bh,033h,043h,010h ; @ to G
          defb 040h,02Dh,038h,030h,028h,031h,039h,025h ; H to O
          defb 01Dh,024h,015h,034h,045h,035h,011h,02Bh ; P to W
          defb 044h,03Dh,03Ch,01Eh,09Eh,016h,09Ah,096h ; X Y Z [ \ ] ^ _
KTAB_SIZE equ  $-KTAB
