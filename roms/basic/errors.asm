; The errors. Each may be jumped to with anything on the stack.

failure   macro code
          call fail
          defb code
          endm

nf_error: failure "NF"         ; NEXT without FOR
sn_error: failure "SN"         ; syntax
rg_error: failure "RG"         ; RETURN without GOSUB
od_error: failure "OD"         ; out of DATA
fc_error: failure "FC"         ; function call: an argument is out of range
ov_error: failure "OV"         ; overflow
om_error: failure "OM"         ; out of memory
ul_error: failure "UL"         ; undefined line
bs_error: failure "BS"         ; bad subscript
dd_error: failure "DD"         ; an array is dimensioned twice
dz_error: failure "/0"         ; division by zero
id_error: failure "ID"         ; illegal in a direct command
tm_error: failure "TM"         ; type mismatch
os_error: failure "OS"         ; out of string space
ls_error: failure "LS"         ; a string is too long
st_error: failure "ST"         ; too many temporary strings
cn_error: failure "CN"         ; cannot continue
uf_error: failure "UF"         ; undefined function
mo_error: failure "MO"         ; missing operand
ERRORS    equ  19

; fail: report the error whose two letters follow the call, and take a command.
fail:     pop  de
          call reset_stack
          call start_message
          ld   a,'?'
          call put
          ex   de,hl
          ld   c,2
          call put_text
          say  " Error"

; report_line: end a message with the number of the line being run, if any, and take a command.
report_line: ld hl,(LINE)
          ld   a,h
          inc  a
          jr   nz,in_line
          ld   a,l
          cp   low STARTING
          jr   c,in_line
          jp   nz,ready
          call crlf
          jp   ask_size
in_line:  say  " in "
          call print_unsigned
          jp   ready
