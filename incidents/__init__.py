from incidents.support.moved import keep_old_names

keep_old_names()
