; Whole files. Each is the one that WFILE names, on drive WDRV.

; load_file: read it to its load address, and set WEXEC.
; Out: carry set if it is missing.  Changes: AF, BC, DE, HL, IX.
load_file: call find_entry
          ret  c
load_entry: fetch h,l,E_EXEC
          ld   (WEXEC),hl
          fetch h,l,E_LOAD
          call entry_extent
          ld   a,(WDRV)
          jp   get_sectors

; chain: load it, and start it as the monitor's E would. It may load over the caller's stack.
; Out: carry set, if it is missing.
chain:    call find_entry
          ret  c
          ld   sp,USER_TOP
          call load_entry
          call return_buffers
          ld   hl,(WEXEC)
          ld   (ARG1),hl
          ld   a,1
          ld   (ARGN),a
          call entry_extent
          xor  a
          ld   a,'E'
          ld   (ARGX),a
          jp   (hl)

; save_file: write it, from the bytes from HL up to DE, with BC as the exec address. One that has
; the name already is deleted first, if the user agrees.
; Out: no carry.  Changes: AF, BC, DE, HL, IX.
save_file: ld  (WEXEC),bc
          call count_sectors
          push hl
          push bc
          call find_entry
          call nc,replace
          pop  bc
          call find_gap
          jp   nz,no_room
          pop  hl
          call create
          fetch h,l,E_LOAD
          call entry_extent
          ld   a,(WDRV)
          jp   put_sectors

; replace: delete it if the user types Y. Any other key ends the program.
replace:  say  "Delete?"
          scal N_BLINK
          cp   'Y'
          jp   nz,warm_start
          say  "Y\r"
          call scratch
          ret  nc
          jp   is_locked
