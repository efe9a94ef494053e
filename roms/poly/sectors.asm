; Runs of sectors, on any driver. Like all of routines 80h to 87h, these return Z and A = 0, or NZ
; and an error in A, and keep the registers that are not named.

; Which way a driver is to move sectors: IX points at one of these. It is kept out of RAM, where a
; file that is loaded over it could turn the rest of the read into a write.
reading:  defb 0
writing:  defb 1

; read_sectors (81h), write_sectors (82h). A run that goes off the end of the disk is carried out
; as far as that.
; In: HL = memory, B = how many, DE = the first sector, C = drive.
read_sectors: push ix
          ld   ix,reading
          jr   transfer
write_sectors: push ix
          ld   ix,writing
transfer: push bc
          push de
          push hl
          call move_run
          pop  hl
          pop  de
          pop  bc
          pop  ix
          or   a
          ret

; move_run: as those.  Out: A = error, or 0.  Changes: F, B, DE, H.
move_run: call check_drive
          call z,open_drive
          ret  nz
          call is_on_disk
          ld   a,BAD_ADDRESS
          ret  nc
next_sector: push bc
          push de
          push hl
          call move_sector
          pop  hl
          pop  de
          pop  bc
          ret  nz
          dec  b
          ret  z
          inc  h
          inc  de
          call is_on_disk
          jr   c,next_sector
          ld   a,DISK_FULL
          ret

; is_on_disk: carry set if drive C has a sector DE.  Changes: AF.
is_on_disk: push hl
          call disk_size
          ld   a,e
          sub  l
          ld   a,d
          sbc  a,h
          pop  hl
          ret

; check_drive: NZ and the error if there is no drive C, else Z and A = 0.
check_drive: ld a,c
          cp   DRIVES
          ld   a,NO_DRIVE
          jr   nc,failed
succeeded: xor a
          ret

; failed: return NZ, with the error in A.
failed:   or   a
          ret
