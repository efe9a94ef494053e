; Overlays: files NAME.OV on the boot drive, which take turns at OVERLAY.

OVERLAY_NAME equ 4             ; letters, which the code follows

; call_overlay (88h): call the overlay whose name follows the call. All registers pass both ways.
call_overlay: ex (sp),hl
          call want_overlay
          ex   (sp),hl
enter_overlay: call load_overlay
          jp   OVERLAY+OVERLAY_NAME

; borrow_overlay (89h): the same, for an overlay's own use: the one that was there is brought back.
; Its name waits on the stack meanwhile.
borrow_overlay: ex (sp),hl
          call want_overlay
          ex   (sp),hl
          push hl
          ld   hl,(OVERLAY+2)
          ex   (sp),hl
          push hl
          ld   hl,(OVERLAY)
          ex   (sp),hl
          call enter_overlay
          ex   (sp),hl
          ld   (WANTED),hl
          pop  hl
          ex   (sp),hl
          ld   (WANTED+2),hl
          pop  hl

; load_overlay: load the one that is WANTED, unless it is there. An error does not return.
load_overlay: push af
          push bc
          push de
          push hl
          ld   hl,WANTED
          ld   de,OVERLAY
          ld   bc,OVERLAY_NAME shl 8
          call match_part
          call nz,read_overlay
          pop  hl
          pop  de
          pop  bc
          pop  af
          ret

read_overlay: ld hl,overlay_ending
          ld   de,WANTED+OVERLAY_NAME
          ld   bc,NAME_SIZE+EXT_SIZE-OVERLAY_NAME
          ldir
          ld   a,(BOOT_DRIVE)
          ld   c,a
          scal N_GET_DIR
          scal N_CHECK
          ld   hl,WANTED
          ld   b,1 shl LOCKED_TOO
          scal N_FIND
          scal N_CHECK
          ld   hl,E_SECTOR
          add  hl,de
          ld   e,(hl)
          inc  hl
          ld   d,(hl)
          inc  hl
          ld   b,(hl)
          ld   hl,OVERLAY
          scal N_READ
          ret  z
          ld   (hl),0          ; a part of an overlay must not pass for the whole
          scal N_CHECK

overlay_ending: defb "    OV"

; want_overlay: copy the name at HL to WANTED.  Out: HL = past it.
want_overlay: push af
          push bc
          push de
          ld   de,WANTED
          ld   bc,OVERLAY_NAME
          ldir
          pop  de
          pop  bc
          pop  af
          ret
