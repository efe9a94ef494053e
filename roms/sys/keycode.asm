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
