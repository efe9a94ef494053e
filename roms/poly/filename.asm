; File names as they are typed: NAME.EX:D.

; The bits of B, for parse_name.
PART_NAME equ  0
PART_EXT  equ  1
PART_DRIVE equ 2

; parse_name (85h): read a file name into an entry. A part that is absent is left as it was.
; In: DE = text, HL = the entry, B = the parts that may be absent.
; Out: B = the parts that are, C = the drive or else the boot drive, DE = past any spaces after it.
parse_name: push hl
          push bc
          ld   a,(BOOT_DRIVE)
          ld   c,a
          ld   b,1 shl PART_NAME | 1 shl PART_EXT | 1 shl PART_DRIVE
          call read_name
          call z,read_extension
          call z,read_drive
          pop  hl
          call z,check_parts
          pop  hl
          or   a
          ret

; read_name: the name, if there is one. Like the next two, it returns Z, or NZ and an error.
; Out: HL = the entry's extension.
read_name: push bc
          ld   b,NAME_SIZE
name_char: ld  a,(de)
          call ends_name
          jr   z,name_end
          call is_name_char
          ld   a,BAD_CHARACTER
          jr   nc,bad_name
          inc  b
          dec  b
          ld   a,NAME_TOO_LONG
          jr   z,bad_name
          ld   a,(de)
          ld   (hl),a
          inc  de
          inc  hl
          dec  b
          jr   name_char
bad_name: pop  bc
          res  PART_NAME,b
          or   a
          ret

name_end: ld   a,b
          pop  bc
          cp   NAME_SIZE
          jr   nz,pad_name
          push de
          ld   de,NAME_SIZE
          add  hl,de
          pop  de
          ret
pad_name: res  PART_NAME,b
pad_next: or   a
          ret  z
          ld   (hl),' '
          inc  hl
          dec  a
          jr   pad_next

; ends_name: Z if A does.
ends_name: push bc
          push hl
          ld   hl,name_ends
          ld   bc,name_ends_end-name_ends
          cpir
          pop  hl
          pop  bc
          ret

name_ends: defb 0,TAB,CR," ,.:;"
name_ends_end:

; is_name_char: carry set if A is from 21h to 7Fh.
is_name_char: cp '!'
          ccf
          ret  nc
          cp   80h
          ret

read_extension: ld a,(de)
          cp   '.'
          jr   nz,part_absent
          inc  de
          call extension_char
          call z,extension_char
          ret  nz
          res  PART_EXT,b
part_absent: xor a
          ret

extension_char: ld a,(de)
          inc  de
          call is_name_char
          jr   nc,bad_extension
          ld   (hl),a
          inc  hl
          xor  a
          ret
bad_extension: ld a,BAD_CHARACTER
          or   a
          ret

read_drive: ld a,(de)
          cp   ':'
          jr   nz,part_absent
          inc  de
          ld   a,(de)
          inc  de
          sub  '0'
          cp   DRIVES
          jr   nc,bad_digit
          ld   c,a
          res  PART_DRIVE,b
          xor  a
          ret
bad_digit: ld  a,BAD_DRIVE_DIGIT
          or   a
          ret

; check_parts: pass the spaces at DE, and see that the parts absent in B are among those in H.
; Out: A = the error for the first that is not, or 0.  With an error, B = the same.
pass_space: inc de
check_parts: ld a,(de)
          cp   ' '
          jr   z,pass_space
          ld   a,h
          cpl
          and  b
          ret  z
          ld   b,NO_NAME-1
next_part: inc b
          rrca
          jr   nc,next_part
          ld   a,b
          ret
